"""The benchmark's results, as Markdown."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field


def table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [f"| {' | '.join(row)} |" for row in [headings, *rows]]
    return "\n".join([lines[0], "|---" * len(headings) + "|", *lines[1:]])


@dataclass
class Findings:
    setting: list[str] = field(default_factory=list)
    figures: list[tuple[str, str]] = field(default_factory=list)
    details: list[str] = field(default_factory=list)

    def add(self, measure: str, found: str) -> None:
        self.figures.append((measure, found))

    def add_table(self, title: str, headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
        self.details += [f"### {title}", table(headings, rows)]

    def markdown(self) -> str:
        figures = [table(("Measure", "Result"), self.figures)] if self.figures else []
        return "\n\n".join([" ".join(self.setting), *figures, *self.details]) + "\n"
