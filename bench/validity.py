#!/usr/bin/env python3
"""Converts each IFC file of a folder to CityJSON, and has val3dity judge the result.

It prints a Markdown table, with cityshell's own count of valid solids beside val3dity's. val3dity
runs at its default tolerances. If it is not on the PATH, only cityshell's count is given.

  bench/validity.py buildings/
  bench/validity.py buildings/ --lod 1,2 --models out/

The exit status is 0 if every file gives solids and val3dity passes all of them, 1 if any file
fails, and 77 if none fails but val3dity was not there to ask.
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Json = dict[str, Any]

PROGRAM = Path(__file__).resolve().parent.parent / "build/bin/cityshell"
SOLID_TYPES = ("Solid", "MultiSolid", "CompositeSolid")
UNCONFIRMED = 77  # The status by which test drivers know a skipped test.


@dataclass(frozen=True)
class Verdict:
    """What one program says of a model. The errors may also be those of surfaces and features."""

    solids: int = 0
    valid: int = 0
    errors: frozenset[int] = frozenset()

    def __add__(self, other: "Verdict") -> "Verdict":
        errors = self.errors | other.errors
        return Verdict(self.solids + other.solids, self.valid + other.valid, errors)

    def __str__(self) -> str:
        errors = f" (errors {', '.join(map(str, sorted(self.errors)))})" if self.errors else ""
        return f"{self.valid} of {self.solids}{errors}"

    def passes(self) -> bool:
        return 0 < self.solids == self.valid and not self.errors


def report_of(*command: str | Path) -> Json:
    """Runs cityshell or val3dity, which both take `--report FILE` and write JSON there."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch, "report.json")
        subprocess.run([*command, "--report", path], check=True, capture_output=True)
        report: Json = json.loads(path.read_bytes())
        return report


def convert(program: Path, source: Path, model: Path, lod: str) -> Verdict:
    found = report_of(program, "convert", source, "-o", model, "--lod", lod, "--quiet")["validity"]
    errors = frozenset(code for solid in found["invalid"] for code in solid["errors"])
    return Verdict(found["solids"], found["valid"], errors)


def judge(val3dity: str, model: Path) -> Verdict:
    report = report_of(val3dity, model)
    solids = [row for row in report["primitives_overview"] or [] if row["type"] in SOLID_TYPES]
    total, valid = (sum(row[key] for row in solids) for key in ("total", "valid"))
    return Verdict(total, valid, frozenset(report["all_errors"]))


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def count_passing(
    sources: list[Path], folder: Path, program: Path, lod: str, val3dity: str | None
) -> int:
    """Prints the table. The models are written to `folder`."""
    judges = ["cityshell", "val3dity"] if val3dity else ["cityshell"]
    print_row("Model", *(f"Valid solids, by {name}" for name in judges))
    print_row("---", *["---:"] * len(judges))
    totals = [Verdict()] * len(judges)
    passing = 0
    for source in sources:
        model = folder / f"{source.stem}.city.json"
        try:
            verdicts = [convert(program, source, model, lod)]
            verdicts += [judge(val3dity, model)] if val3dity else []
        except subprocess.CalledProcessError as error:
            cause = error.stderr.decode(errors="replace").strip().rpartition("\n")[2]
            name = Path(error.cmd[0]).name
            print_row(source.stem, f"{name} ended with status {error.returncode}. {cause}")
            continue
        print_row(source.stem, *verdicts)
        totals = [total + verdict for total, verdict in zip(totals, verdicts, strict=True)]
        passing += all(verdict.passes() for verdict in verdicts)
    print_row("All", *totals)
    return passing


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--lod", default="3,4.0", help="as for convert (default: %(default)s)")
    parser.add_argument("--models", type=Path, help="keep the converted models in this folder")
    parser.add_argument("--program", type=Path, default=PROGRAM)
    args = parser.parse_args()
    sources = sorted(path for path in args.folder.glob("*") if path.suffix.lower() == ".ifc")
    if not sources:
        parser.error(f"{args.folder} holds no .ifc file")
    if not args.program.is_file():
        parser.error(f"there is no {args.program}; `./run build` makes it")

    val3dity = shutil.which("val3dity")
    with tempfile.TemporaryDirectory() as scratch:
        folder = args.models or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        passing = count_passing(sources, folder, args.program.resolve(), args.lod, val3dity)
    print(f"\n{passing} of {len(sources)} models pass at --lod {args.lod}.")
    if not val3dity:
        print("val3dity is not on the PATH, so that is cityshell's own word.")
    if passing < len(sources):
        return 1
    return 0 if val3dity else UNCONFIRMED


if __name__ == "__main__":
    sys.exit(main())
