#!/usr/bin/env python3
"""Holds the direct path against OpenCASCADE, on each IFC file of a folder.

It converts with `--bodies direct` and with `--bodies occt` and compares the volumes of the solids,
and it counts the elements whose B-rep OpenCASCADE finds valid. The exit status is 1 if a solid
differs by more than 0.2 %, or if under 99.9 % of the elements have a valid B-rep.

  bench/bodies.py datasets
  bench/bodies.py buildings/ --only breps --verbose

`./run test` builds both programs that it needs.
"""

import argparse
import json
import math
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any

Json = dict[str, Any]
Volumes = dict[str, float]

BINARIES = Path(__file__).resolve().parent.parent / "build/bin"
ROUTES = ("direct", "occt")
LARGEST_DIFFERENCE = 0.002
LEAST_VALID_SHARE = 0.999
NOISE_DECIMALS = 12  # Of a volume in m3: a flat shell may enclose a rounding error.
VERDICTS = ("valid", "faceted", "empty", "invalid", "none")
ROOMS = ("BuildingRoom", "TunnelHollowSpace")


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout


def enclosed(shells: Sequence[Any], vertices: Sequence[Sequence[int]]) -> int:
    """Six times the volume of a CityJSON solid, in its whole steps."""
    total = 0
    for ring in (ring for shell in shells for polygon in shell for ring in polygon):
        a, *others = (vertices[index] for index in ring)
        for b, c in pairwise(others):
            total += sum(a[k] * (b[k - 2] * c[k - 1] - b[k - 1] * c[k - 2]) for k in range(3))
    return total


def convert(program: Path, source: Path, route: str) -> tuple[Volumes, Volumes, int]:
    """The volumes of the shells and of the rooms, and how often OpenCASCADE had to give way."""
    with tempfile.TemporaryDirectory() as scratch:
        output, report = Path(scratch, "out.city.json"), Path(scratch, "report.json")
        options = ("--bodies", route, "--lod", "3,4.0", "--crs", "local", "--quiet")
        run(program, "convert", source, "-o", output, "--report", report, *options)
        model: Json = json.loads(output.read_bytes())
        codes = [note["code"] for note in json.loads(report.read_bytes())["diagnostics"]]
    step = math.prod(model["transform"]["scale"]) / 6
    shells: Volumes = {}
    rooms: Volumes = {}
    for key, item in model["CityObjects"].items():
        for geometry in item.get("geometry", []):
            if geometry["type"] == "Solid":
                volume = step * enclosed(geometry["boundaries"], model["vertices"])
                (rooms if item["type"] in ROOMS else shells)[key] = volume
    return shells, rooms, codes.count("direct-instead")


def measure(program: Path, source: Path, route: str) -> Volumes:
    elements = json.loads(run(program, "inspect", source, "--json", "--bodies", route))["elements"]
    return {
        f"{e['class']} {e['guid']} {i}": round(e["volume"] or 0, NOISE_DECIMALS)
        for i, e in enumerate(elements)
    }


def differences(direct: Volumes, occt: Volumes) -> Volumes:
    """Relative to the larger volume. A solid that one side lacks differs by all of it."""
    pairs = {key: (direct.get(key, 0), occt.get(key, 0)) for key in direct | occt}
    return {key: abs(a - b) / max(abs(a), abs(b)) if a != b else 0 for key, (a, b) in pairs.items()}


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def print_head(*headings: str) -> None:
    print()
    print_row(*headings)
    print_row("---", *["---:"] * (len(headings) - 1))


def compare_volumes(program: Path, sources: Sequence[Path], verbose: bool) -> bool:
    """Where a shell differs and no element does, the cause is in the rules for shells."""
    kinds = ("Shells", "Rooms", "Elements")
    print_head("Model", *(f"{kind}: agree / all, worst %" for kind in kinds), "Done directly")
    agreeing: Counter[str] = Counter()
    counted: Counter[str] = Counter()
    details = []
    for source in sources:
        try:
            direct, occt = (convert(program, source, route) for route in ROUTES)
            elements = [measure(program, source, route) for route in ROUTES]
        except subprocess.CalledProcessError as error:
            print_row(source.stem, error.stderr.strip().rpartition("\n")[2], "", "", "")
            counted["Failed"] += 1
            continue
        cells = []
        pairs = ((direct[0], occt[0]), (direct[1], occt[1]), elements)
        for kind, pair in zip(kinds, pairs, strict=True):
            gaps = differences(*pair)
            wide = {key: gap for key, gap in gaps.items() if gap > LARGEST_DIFFERENCE}
            agreeing[kind] += len(gaps) - len(wide)
            counted[kind] += len(gaps)
            worst = 100 * max(gaps.values(), default=0)
            cells.append(f"{len(gaps) - len(wide)} / {len(gaps)}, {worst:.3f}")
            details += [f"{source.stem}: {key}: {100 * gap:.2f} %" for key, gap in wide.items()]
        print_row(source.stem, *cells, occt[2])
    print_row("All", *(f"{agreeing[kind]} / {counted[kind]}" for kind in kinds), "")
    if verbose:
        print("", *details, sep="\n")
    return all(agreeing[kind] == counted[kind] for kind in ("Shells", "Rooms", "Failed"))


def count_breps(program: Path, sources: Sequence[Path], verbose: bool) -> bool:
    """A faceted stand-in is valid. So is the nothing that is left where an opening takes all."""
    print_head("Model", *(verdict.capitalize() for verdict in VERDICTS))
    total: Counter[str] = Counter()
    details = []
    for source in sources:
        lines = run(program, source).splitlines()
        counts = Counter(line.partition("\t")[0] for line in lines)
        print_row(source.stem, *(counts[verdict] for verdict in VERDICTS))
        total += counts
        details += [f"{source.stem}: {line}" for line in lines if not line.startswith("valid")]
    print_row("All", *(total[verdict] for verdict in VERDICTS))
    good = total["valid"] + total["faceted"] + total["empty"]
    count = good + total["invalid"] + total["none"]
    print(f"\n{good} of {count} elements have a valid B-rep: {100 * good / max(count, 1):.3f} %")
    if verbose:
        print("", *details, sep="\n")
    return good >= LEAST_VALID_SHARE * count


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", choices=("volumes", "breps"))
    parser.add_argument("--verbose", action="store_true", help="name what differs or is not valid")
    parser.add_argument("--binaries", type=Path, default=BINARIES, help="folder of the programs")
    args = parser.parse_args()
    sources = sorted(args.folder.glob("*.ifc"))
    if not sources:
        parser.error(f"{args.folder} holds no .ifc file")
    passed = True
    if args.only != "breps":
        passed &= compare_volumes(args.binaries / "cityshell", sources, args.verbose)
    if args.only != "volumes":
        passed &= count_breps(args.binaries / "breps", sources, args.verbose)
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
