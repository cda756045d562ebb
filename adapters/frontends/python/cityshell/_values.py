"""What a model holds, and how each is made from the tuples of the compiled module."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import NDArray

# In the order of the C++ enums.
_OUTCOMES = ("noted", "doubtful", "repaired", "approximated", "skipped", "failed")
_KINDS = (
    *("wall", "roof", "ground", "outer-floor", "outer-ceiling", "closure"),
    *("interior-wall", "floor", "ceiling", "window", "door"),
)


@dataclass(frozen=True)
class Element:
    """What the source calls one of its objects."""

    guid: str
    class_name: str
    name: str


@dataclass(frozen=True)
class Diagnostic:
    outcome: str
    """noted, doubtful, repaired, approximated, skipped or failed."""
    code: str
    """Stable, for programs."""
    message: str
    element: Element | None
    place: tuple[float, float, float] | None
    """In metres, in the source's own frame."""
    area: float | None


@dataclass(frozen=True, eq=False)
class Surface:
    """Polygons of one kind, from one element."""

    kind: str
    """wall, roof, ground, outer-floor, outer-ceiling, closure, interior-wall, floor, ceiling,
    window or door."""
    element: Element | None
    polygons: list[list[NDArray[np.float64]]]
    """The outer ring and then the holes of each. A ring is a read-only array of shape (n, 3), and
    does not repeat its first point."""
    area: float
    host: int | None
    """Of a window or door: the index of the surface of the same solid that it is set in."""


@dataclass(frozen=True, eq=False)
class Solid:
    """One closed shell. All its polygons face out of it, those of a room too."""

    surfaces: list[Surface]
    volume: float
    faults: list[int]
    """val3dity's error numbers. Empty if it is valid."""


@dataclass(frozen=True, eq=False)
class Room:
    space: Element
    storey: Element | None
    solid: Solid


@dataclass(frozen=True, eq=False)
class Opening:
    """A window or door, once, however many solids show it."""

    surface: Surface
    """As the shell has it, or else its first room."""
    in_shell: bool
    rooms: list[int]
    """The indices of the building's rooms that it bounds."""


@dataclass(frozen=True, eq=False)
class Building:
    element: Element | None
    shells: list[Solid]
    """One for each detached volume, largest first."""
    rooms: list[Room]
    openings: list[Opening]
    reasons: list[Diagnostic] = field(default_factory=list)
    """Why a person should check its shell."""

    @property
    def verdict(self) -> str:
        """Either "sure" or "check"."""
        return "check" if self.reasons else "sure"


def _element(plain: tuple[str, str, str]) -> Element | None:
    return Element(*plain) if any(plain) else None


def _surface(plain: tuple[Any, ...]) -> Surface:
    kind, element, polygons, area, host = plain
    arrays = [[np.frombuffer(ring).reshape(-1, 3) for ring in rings] for rings in polygons]
    return Surface(_KINDS[kind], _element(element), arrays, area, host)


def _solid(plain: tuple[Any, ...]) -> Solid:
    surfaces, volume, faults = plain
    return Solid([_surface(surface) for surface in surfaces], volume, faults)


def building_of(plain: tuple[Any, ...]) -> Building:
    element, shells, rooms, openings, reasons = plain
    return Building(
        _element(element),
        [_solid(shell) for shell in shells],
        [Room(Element(*space), _element(storey), _solid(solid)) for space, storey, solid in rooms],
        [Opening(_surface(surface), in_shell, bounded) for surface, in_shell, bounded in openings],
        [diagnostic_of(reason) for reason in reasons],
    )


def diagnostic_of(plain: tuple[Any, ...]) -> Diagnostic:
    outcome, code, message, element, place, area = plain
    return Diagnostic(
        _OUTCOMES[outcome], code, message, _element(element), place and tuple(place), area
    )
