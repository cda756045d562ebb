"""Each part of the benchmark measures something, and holds it against its targets."""

import hashlib
import json
import sys
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from statistics import geometric_mean

from timing.findings import Findings
from timing.process import Cost, Stopwatch, run
from timing.programs import Programs, generated, generated_tunnel, install_peers

SHELL_AND_ROOMS, USUAL, FURNISHED = "3,4.0", "3,4.1", "4.2"
IFCOPENSHELL, WEB_IFC = "IfcOpenShell", "web-ifc"
SMALL, MEDIUM, LARGE = 1_000, 10_000, 100_000  # Elements.
RINGS = 1_000
LEAST_COUNTED, LEAST_LISTED = 1.0, 0.25  # Seconds on one thread.
SMALLEST_INDEXED = 1.0  # MB. The report's timings are too coarse for smaller files.

Race = dict[str, Cost]  # On one model: ours by the levels of detail, the peers' by name.


def _megabytes(model: Path) -> float:
    return model.stat().st_size / 1e6


def _announced(models: Iterable[Path]) -> Iterator[Path]:
    for model in models:
        print(f"  {model.name}", file=sys.stderr)
        yield model


def _seconds(race: Race, runner: str) -> float:
    """Python's start and IfcOpenShell's import are not held against it."""
    return race[runner].stages["total"] if runner == IFCOPENSHELL else race[runner].seconds


def _stage_seconds(cost: Cost) -> dict[str, float]:
    stages = {name: seconds for name, seconds in cost.stages.items() if name != "total"}
    return stages | {"start and exit": cost.seconds - cost.stages["total"]}


@dataclass
class Benchmark:
    models: list[Path]
    programs: Programs
    stopwatch: Stopwatch
    findings: Findings
    _scaled: dict[int, Cost] = field(default_factory=dict)

    def _cost(self, model: Path, lods: str, threads: int | None = None) -> Cost:
        return self.stopwatch.measure({lods: self.programs.cityshell(model, lods, threads)})[lods]

    def peers(self) -> None:
        self.findings.setting.append(install_peers() + ".")
        races: dict[Path, Race] = {}
        for model in _announced(self.models):
            ours = {
                lod: self.programs.cityshell(model, lod) for lod in (SHELL_AND_ROOMS, FURNISHED)
            }
            theirs = {
                IFCOPENSHELL: self.programs.ifcopenshell(model),
                WEB_IFC: self.programs.web_ifc(model),
            }
            races[model] = self.stopwatch.measure(ours | theirs)
        self._judge_races(races)
        self._tabulate_races(races)
        self._tabulate_stages(
            "Milliseconds by stage, summed over the models",
            {
                f"`--lod {lods}`": [race[lods] for race in races.values()]
                for lods in (SHELL_AND_ROOMS, FURNISHED)
            },
        )

    def _judge_races(self, races: dict[Path, Race]) -> None:
        findings = self.findings
        for lods, peer, target in [
            (SHELL_AND_ROOMS, IFCOPENSHELL, 10),
            (FURNISHED, IFCOPENSHELL, 4),
            (SHELL_AND_ROOMS, WEB_IFC, 2),
        ]:
            read = [race for race in races.values() if peer in race]
            measure = f"`--lod {lods}` against {peer}"
            if not read:
                findings.judge(measure, f"at least {target} times", "it read no model", met=False)
                continue
            leads = [_seconds(race, peer) / race[lods].seconds for race in read]
            findings.at_least(
                f"{measure}: speed, {len(read)} models", target, geometric_mean(leads)
            )
            if peer != IFCOPENSHELL:
                continue
            if lods == SHELL_AND_ROOMS:
                findings.at_least(f"{measure}: speed on the worst model", 1, min(leads))
            shares = [race[lods].megabytes / race[peer].megabytes for race in read]
            findings.at_most(f"{measure}: peak memory", 0.5, geometric_mean(shares))

    def _tabulate_races(self, races: dict[Path, Race]) -> None:
        def cost(race: Race, runner: str) -> str:
            if runner not in race:
                return f"failed, or over {self.stopwatch.peer_limit:g} s"
            return f"{_seconds(race, runner):.3f} s, {race[runner].megabytes:.0f} MB"

        def lead(race: Race, peer: str) -> str:
            ours = race[SHELL_AND_ROOMS].seconds
            return f"{_seconds(race, peer) / ours:.1f}" if peer in race else ""

        peers = IFCOPENSHELL, WEB_IFC
        headings = ["Model", "MB", f"`--lod {SHELL_AND_ROOMS}`", f"`--lod {FURNISHED}`", *peers]
        headings += [f"{peer} / `{SHELL_AND_ROOMS}`" for peer in peers]
        rows = [
            [model.stem, f"{_megabytes(model):.1f}"]
            + [cost(race, runner) for runner in (SHELL_AND_ROOMS, FURNISHED, *peers)]
            + [lead(race, peer) for peer in peers]
            for model, race in races.items()
        ]
        self.findings.add_table("Time and peak memory", headings, rows)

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
        self.findings.at_least(measure, 400, geometric_mean(rates), "MB/s")

    def threads(self) -> None:
        """Runs that take over a second on one thread count. The next slowest are only listed."""
        jobs = [(model, FURNISHED) for model in [*self.models, generated_tunnel(RINGS)]]
        jobs += [(generated(n), lods) for n in (MEDIUM, LARGE) for lods in (USUAL, FURNISHED)]
        rows, gains = [], []
        for model, lods in jobs:
            commands = {str(n): self.programs.cityshell(model, lods, n) for n in (1, 2)}
            if run(commands["1"]).seconds < LEAST_LISTED:
                continue
            one, two = (cost.seconds for cost in self.stopwatch.measure(commands).values())
            counts = one > LEAST_COUNTED
            if counts:
                gains.append(one / two)
            figures = [f"{figure:.2f}" for figure in (one, two, one / two)]
            rows.append([model.stem, lods, *figures, "yes" if counts else "no"])
        headings = "Model", "`--lod`", "One thread, s", "Two threads, s", "Gain", "Counts"
        self.findings.add_table("Threads", headings, rows)
        if not gains:
            self.findings.details.append("No run took over a second on one thread.")
            return
        measure = f"Two threads against one: speed, {len(gains)} runs"
        self.findings.at_least(measure, 1.7, geometric_mean(gains))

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
        self.findings.judge("Output at 1, 2 and 8 threads", "the same bytes", found, not differing)

    def scaling(self) -> None:
        self._grow(SMALL, MEDIUM)

    def large(self) -> None:
        self._grow(MEDIUM, LARGE)
        solids = json.loads(self.programs.report.read_bytes())["validity"]
        cost = self._scaled[LARGE]
        measure = f"The {_megabytes(generated(LARGE)):.0f} MB model, `--lod {USUAL}`"
        self.findings.at_most(f"{measure}: time", 60, cost.seconds, "s")
        self.findings.at_most(f"{measure}: peak memory", 4, cost.megabytes / 1000, "GB")
        found = f"{solids['valid']} of {solids['solids']}"
        self.findings.judge(f"{measure}: valid solids", "all", found, not solids["invalid"])

    def _grow(self, fewer: int, more: int) -> None:
        commands = {str(n): self.programs.cityshell(generated(n), USUAL) for n in (fewer, more)}
        before, after = self.stopwatch.measure(commands).values()
        self._scaled |= {fewer: before, more: after}
        measure = f"From {fewer:,} to {more:,} elements"
        self.findings.at_most(f"{measure}: time", 13, after.seconds / before.seconds)
        self.findings.at_most(f"{measure}: peak memory", 11, after.megabytes / before.megabytes)

    def finish(self) -> None:
        groups = {
            f"{elements:,} elements: {cost.seconds:.2f} s, {cost.megabytes:.0f} MB": [cost]
            for elements, cost in self._scaled.items()
        }
        if groups:
            self._tabulate_stages(f"Generated buildings at `--lod {USUAL}`, milliseconds", groups)


PARTS: dict[str, Callable[[Benchmark], None]] = {
    "peers": Benchmark.peers,
    "indexing": Benchmark.indexing,
    "threads": Benchmark.threads,
    "identity": Benchmark.identity,
    "scaling": Benchmark.scaling,
    "large": Benchmark.large,
}
