#!/usr/bin/env python3
"""Times cityshell against three IFC engines, and on generated buildings; prints Markdown.

  bench/speed.py buildings/
  bench/speed.py buildings/ --runs 3 --into docs/performance.md
  bench/speed.py --parts scaling large

The peers and the generated buildings are kept in build/bench. The peers need venv and npm.
"""

import argparse
import os
import platform
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from timing.findings import Findings
from timing.parts import PARTS, Benchmark
from timing.process import RunError, Stopwatch
from timing.programs import ROOT, Programs

MARKED_PART = re.compile(r"(?<=<!-- tables -->\n).*(?=<!-- end of tables -->)", re.DOTALL)


def hardware() -> str:
    name = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 2**30
    cores = len(os.sched_getaffinity(0))
    return f"{name[1] if name else platform.machine()}, {cores} cores, {memory:.0f} GiB"


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    add = parser.add_argument
    add("inputs", nargs="*", type=Path, metavar="IN", help="IFC files, or folders of them")
    add("--parts", nargs="+", choices=PARTS, default=list(PARTS), help="default: all")
    add("--runs", type=int, default=5, help="of each command; default: 5")
    add("--patience", type=float, default=10, help="seconds after which repeats end; default: 10")
    add("--peer-limit", type=float, default=600, help="seconds for a peer's run; default: 600")
    add("--threads", type=int, default=2, help="for each program; default: 2")
    add("--program", type=Path, default=ROOT / "build/bin/cityshell")
    add("--into", type=Path, metavar="PAGE", help="also replace the tables in this Markdown file")
    args = parser.parse_args()
    args.models = [
        model
        for path in args.inputs
        for model in (sorted(path.glob("*.ifc")) if path.is_dir() else [path])
    ]
    if "peers" in args.parts and not args.models:
        parser.error("the comparison with the peers needs IFC files")
    if min(args.runs, args.threads) < 1:
        parser.error("--runs and --threads take 1 or more")
    if args.into and not (args.into.is_file() and MARKED_PART.search(args.into.read_text())):
        parser.error(f"{args.into} has no place marked for the tables")
    return args


def measure(args: argparse.Namespace, scratch: Path) -> Findings:
    programs = Programs(args.program.resolve(), args.threads, scratch)
    findings = Findings(
        [
            f"{hardware()}; {args.threads} threads.",
            f"Medians of {args.runs} runs, or of as many as pass {args.patience:g} s.",
            f"{programs.version()}.",
        ]
    )
    stopwatch = Stopwatch(args.runs, args.patience, args.peer_limit)
    benchmark = Benchmark(args.models, programs, stopwatch, findings)
    start = time.perf_counter()
    for part in dict.fromkeys(args.parts):
        print(f"{part} (at {time.perf_counter() - start:.0f} s)", file=sys.stderr)
        PARTS[part](benchmark)
    benchmark.finish()
    return findings


def main() -> None:
    args = parse_arguments()
    try:
        with tempfile.TemporaryDirectory() as scratch:
            text = measure(args, Path(scratch)).markdown()
    except (OSError, RunError, subprocess.CalledProcessError) as error:
        sys.exit(str(error))
    print(text, end="")
    if args.into:
        args.into.write_text(MARKED_PART.sub(lambda _: text, args.into.read_text()))


if __name__ == "__main__":
    main()
