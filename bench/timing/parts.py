"""The parts of the benchmark, each of which measures one thing."""

import hashlib
import json
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from statistics import geometric_mean

from timing import races
from timing.findings import Findings
from timing.process import Cost, Stopwatch, run
from timing.programs import Programs, generated, generated_tunnel, install_peers

SHELL_AND_ROOMS, USUAL, FURNISHED = "3,4.0", "3,4.1", "4.2"
SMALL, MEDIUM, LARGE = 1_000, 10_000, 100_000  # Elements.
RINGS = 1_000
LEAST_COUNTED = 0.25  # Seconds on one thread.
SMALLEST_INDEXED = 1.0  # MB. The report's timings are too coarse for smaller files.


def _megabytes(model: Path) -> float:
    return model.stat().st_size / 1e6


def _announced(models: Iterable[Path]) -> Iterator[Path]:
    for model in models:
        print(f"  {model.name}", file=sys.stderr)
        yield model


def _stage_seconds(cost: Cost) -> dict[str, float]:
    stages = {name: seconds for name, seconds in cost.stages.items() if name != "total"}
    return stages | {"start and exit": cost.seconds - cost.stages["total"]}


@dataclass
class Benchmark:
    models: list[Path]
    programs: Programs
    stopwatch: Stopwatch
    findings: Findings
    _staged: dict[str, list[Cost]] = field(default_factory=dict)

    def _cost(self, model: Path, lods: str, threads: int | None = None) -> Cost:
        return self.stopwatch.measure({lods: self.programs.cityshell(model, lods, threads)})[lods]

    def peers(self) -> None:
        self.findings.setting.append(install_peers() + ".")
        all_races = []
        for model in _announced(self.models):
            ours = {
                races.OURS: self.programs.cityshell(model, SHELL_AND_ROOMS),
                races.START_UP: self.programs.start_up(),
            }
            costs = self.stopwatch.measure(ours | self.programs.peers(model))
            all_races.append(races.Race(model, costs))
        races.tabulate(all_races, self.findings)
        label = f"The {len(all_races)} models together"
        self._staged[label] = [race.costs[races.OURS] for race in all_races]

    def _tabulate_stages(self, title: str, groups: dict[str, list[Cost]]) -> None:
        timed = {label: list(map(_stage_seconds, costs)) for label, costs in groups.items()}
        names = list(next(iter(timed.values()))[0])
        rows = [
            [label, *(f"{1000 * sum(one[name] for one in group):.0f}" for name in names)]
            for label, group in timed.items()
        ]
        self.findings.add_table(title, ["Run", *names], rows)

    def indexing(self) -> None:
        models = [model for model in self.models if _megabytes(model) >= SMALLEST_INDEXED]
        rates = [
            _megabytes(model) / self._cost(model, "0", threads=1).stages["index"]
            for model in _announced([*models, generated(MEDIUM)])
        ]
        measure = f"Indexing on one core, {len(rates)} models"
        self.findings.add(measure, f"{geometric_mean(rates):.0f} MB/s")

    def threads(self) -> None:
        groups = {
            "real models": [(model, SHELL_AND_ROOMS) for model in self.models],
            "generated models": [
                (generated(MEDIUM), FURNISHED),
                (generated_tunnel(RINGS), FURNISHED),
            ],
        }
        for kind, jobs in groups.items():
            gains = []
            for model, lods in jobs:
                commands = {str(n): self.programs.cityshell(model, lods, n) for n in (1, 2)}
                if run(commands["1"]).seconds < LEAST_COUNTED:
                    continue
                one, two, start_up = self.stopwatch.measure(
                    commands | {"": self.programs.start_up()}
                ).values()
                gains.append((one.seconds - start_up.seconds) / (two.seconds - start_up.seconds))
            if gains:
                span = f"{min(gains):.2f} to {max(gains):.2f}"
                self.findings.add(
                    f"Two threads against one, {len(gains)} {kind} of over {LEAST_COUNTED} s",
                    f"{geometric_mean(gains):.2f} times as fast ({span})",
                )

    def identity(self) -> None:
        def digest(model: Path, threads: int) -> bytes:
            run(self.programs.cityshell(model, f"0,1,2,3,{FURNISHED}", threads))
            # In blocks, since each later child's peak memory is at least this process's own.
            found = hashlib.sha256()
            with self.programs.output.open("rb") as output:
                while block := output.read(1 << 20):
                    found.update(block)
            return found.digest()

        models = [*self.models, generated(SMALL), generated(MEDIUM), generated_tunnel(RINGS)]
        differing = [
            m.stem for m in _announced(models) if len({digest(m, n) for n in (1, 2, 8)}) > 1
        ]
        found = f"not on {', '.join(differing)}" if differing else f"on all {len(models)} models"
        self.findings.add("The same bytes at 1, 2 and 8 threads", found)

    def scaling(self) -> None:
        self._grow(SMALL, MEDIUM)

    def large(self) -> None:
        cost = self._grow(MEDIUM, LARGE)
        run(self.programs.cityshell(generated(LARGE), USUAL))  # The last report may be the other's.
        solids = json.loads(self.programs.report.read_bytes())["validity"]
        self.findings.add(
            f"The generated model of {LARGE:,} elements and {_megabytes(generated(LARGE)):.0f} MB",
            f"{cost.seconds:.1f} s and {cost.megabytes / 1000:.2f} GB; "
            f"{solids['valid']} of {solids['solids']} solids are valid",
        )
        self._staged[f"{LARGE:,} generated elements"] = [cost]

    def _grow(self, fewer: int, more: int) -> Cost:
        commands = {str(n): self.programs.cityshell(generated(n), USUAL) for n in (fewer, more)}
        before, after = self.stopwatch.measure(commands).values()
        self.findings.add(
            f"From {fewer:,} to {more:,} generated elements",
            f"{after.stages['total'] / before.stages['total']:.1f} times the time, "
            f"{after.megabytes / before.megabytes:.1f} times the memory",
        )
        return after

    def finish(self) -> None:
        if self._staged:
            self._tabulate_stages("Milliseconds by stage", self._staged)


PARTS: dict[str, Callable[[Benchmark], None]] = {
    "peers": Benchmark.peers,
    "indexing": Benchmark.indexing,
    "threads": Benchmark.threads,
    "identity": Benchmark.identity,
    "scaling": Benchmark.scaling,
    "large": Benchmark.large,
}
