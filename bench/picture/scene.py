"""The polygons of a CityJSON file, each with the kind that decides its colour."""

import json
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]

PARTS = ("shell", "rooms", "installations", "interior", "site")
PART_OF_TYPE = {
    "Building": "shell",
    "BuildingPart": "shell",
    "Tunnel": "shell",
    "TunnelPart": "shell",
    "Bridge": "shell",
    "BridgePart": "shell",
    "BridgeConstructiveElement": "shell",
    "BridgeInstallation": "installations",
    "BuildingRoom": "rooms",
    "TunnelHollowSpace": "rooms",
    "BuildingInstallation": "installations",
    "TunnelInstallation": "installations",
    "BuildingFurniture": "interior",
    "BuildingConstructiveElement": "interior",
    "TunnelFurniture": "interior",
    "TunnelConstructiveElement": "interior",
}

# How many lists lie between a geometry's boundaries and its polygons.
NESTING = {
    "MultiSurface": 1,
    "CompositeSurface": 1,
    "Solid": 2,
    "MultiSolid": 3,
    "CompositeSolid": 3,
}


@dataclass(frozen=True)
class Face:
    rings: list[Points]
    kind: str  # The type of its semantic surface, or else of its city object.


def read_faces(path: Path, parts: Collection[str], lod: str | None) -> list[Face]:
    """The faces of the chosen parts at `lod`, or at each object's highest."""
    document = json.loads(path.read_text(encoding="utf-8"))
    scale = document.get("transform", {}).get("scale", 1.0)
    shift = document.get("transform", {}).get("translate", 0.0)
    vertices = np.array(document["vertices"], dtype=np.float64).reshape(-1, 3) * scale + shift
    faces = []
    for city_object in document["CityObjects"].values():
        if PART_OF_TYPE.get(city_object["type"], "site") not in parts:
            continue
        for geometry in _at_lod(city_object.get("geometry", []), lod):
            semantics = geometry.get("semantics", {})
            for rings, surface in _polygons(
                geometry["boundaries"], semantics.get("values"), NESTING[geometry["type"]]
            ):
                owner = city_object if surface is None else semantics["surfaces"][surface]
                faces.append(Face([vertices[ring] for ring in rings], owner["type"]))
    return faces


def _at_lod(geometries: list[Any], lod: str | None) -> list[Any]:
    drawable = [geometry for geometry in geometries if geometry["type"] in NESTING]
    wanted = lod or max((str(geometry["lod"]) for geometry in drawable), default="")
    return [geometry for geometry in drawable if str(geometry["lod"]).startswith(wanted)]


def _polygons(boundaries: Any, values: Any, depth: int) -> Iterator[tuple[Any, int | None]]:
    if depth == 0:
        yield boundaries, values
        return
    for i, boundary in enumerate(boundaries):
        yield from _polygons(boundary, values[i] if values else None, depth - 1)
