import os
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from . import _core
from ._errors import UsageError
from ._unpacking import bridge_of, building_of, diagnostic_of, site_object_of, tunnel_of
from ._values import Bridge, Building, Diagnostic, Element, SiteObject, Tunnel

PathLike = str | os.PathLike[str]
Properties = dict[str, str | float | int | bool]


def encode_path(path: PathLike) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise UsageError("a path holds a null character")
    return encoded


@dataclass(frozen=True)
class Written:
    files: list[Path]
    diagnostics: list[Diagnostic]
    """The model's, and what the format could not hold."""


class Model:
    """A city model, as `convert` returns it. It keeps its source open."""

    def __init__(self, core: _core.Model, threads: int) -> None:
        self._core = core
        self._threads = threads

    @property
    def crs(self) -> str:
        """Either "local" or "EPSG:N"."""
        return self._core.crs()

    @cached_property
    def buildings(self) -> list[Building]:
        """Their points are in `crs`, east first. Areas are in m2 and volumes in m3."""
        return [building_of(plain) for plain in self._core.buildings()]

    @cached_property
    def tunnels(self) -> list[Tunnel]:
        return [tunnel_of(plain) for plain in self._core.tunnels()]

    @cached_property
    def bridges(self) -> list[Bridge]:
        return [bridge_of(plain) for plain in self._core.bridges()]

    @cached_property
    def site_objects(self) -> list[SiteObject]:
        return [site_object_of(plain) for plain in self._core.site_objects()]

    @cached_property
    def diagnostics(self) -> list[Diagnostic]:
        """What was assumed, repaired or lost."""
        return [diagnostic_of(plain) for plain in self._core.diagnostics()]

    def attributes(self, element: Element | None) -> Properties:
        """An element's attributes, under the names that they are written with: "ifcLongName".

        Empty if there is no such element. Of several that are equal, the first is taken.
        """
        if element is None:
            return {}
        return self._core.attributes(element.guid, element.class_name, element.name)

    def property_sets(self, element: Element | None) -> dict[str, Properties]:
        """Likewise, its property sets and sets of quantities by name, with those of its type."""
        if element is None:
            return {}
        return self._core.property_sets(element.guid, element.class_name, element.name)

    def write(
        self, path: PathLike, *, citygml_version: int = 2, report: PathLike | None = None
    ) -> Written:
        """Writes the format that the ending of `path` names, whole or not at all.

        A PLATEAU model is added to the data set, or the published file, that is at `path`.
        """
        files, diagnostics = self._core.write(
            encode_path(path), citygml_version, encode_path(report or ""), self._threads
        )
        return Written(
            [Path(os.fsdecode(file)) for file in files], [diagnostic_of(d) for d in diagnostics]
        )
