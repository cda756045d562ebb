#!/usr/bin/env python3
"""Holds the `beyond` of room surfaces against rays, and times --boundaries. Prints Markdown.

  bench/boundaries.py datasets/house.ifc buildings/*.ifc

The rays know only the written shell and rooms. They bear out `room`, `outdoors` and `ground`
wholly. Of `void` and `solid` they show that no room and no outside comes first.
"""

import argparse
import json
import resource
import subprocess
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Json = dict[str, Any]
Points = NDArray[np.float64]

PROGRAM = Path(__file__).resolve().parent.parent / "build/bin/cityshell"
REACH = 1.5  # m; after this much material a surface is `solid`.
CAVITY = 0.3  # m; a void is deeper.
SLACK = 0.01  # m, for rounding and snapping.
RAYS_PER_M2 = 4


class Face:
    """A polygon of a solid, which faces out of it."""

    def __init__(self, rings: list[Points], room: str | None, surface: Json) -> None:
        self.room, self.surface = room, surface
        self.origin = rings[0][0]
        rings = [ring - self.origin for ring in rings]
        size = np.sum([np.cross(r, np.roll(r, -1, axis=0)).sum(axis=0) for r in rings], axis=0) / 2
        self.area = float(np.linalg.norm(size))
        self.normal = size / self.area
        edges = np.diff(rings[0], axis=0)
        along = max(edges, key=lambda edge: float(edge @ edge))
        along = along / np.linalg.norm(along)
        self.axes = np.array([along, np.cross(self.normal, along)])
        self.starts = np.vstack(rings) @ self.axes.T
        self.ends = np.vstack([np.roll(ring, -1, axis=0) for ring in rings]) @ self.axes.T
        self.box = self.origin + np.array([rings[0].min(axis=0), rings[0].max(axis=0)])

    def holds(self, points: Points) -> NDArray[np.bool_]:
        """By the even-odd rule."""
        flat = ((points - self.origin) @ self.axes.T)[:, None]
        a, b = self.starts - flat, self.ends - flat
        straddles = (a[..., 1] > 0) != (b[..., 1] > 0)
        is_right = (a[..., 0] * b[..., 1] > a[..., 1] * b[..., 0]) == (b[..., 1] > 0)
        return np.asarray((straddles & is_right).sum(axis=1) % 2 == 1)

    def samples(self, random: np.random.Generator) -> Points:
        count = 3 + int(self.area * RAYS_PER_M2)
        found = np.empty((0, 3))
        while len(found) < count:
            flat = random.uniform(self.starts.min(axis=0), self.starts.max(axis=0), (2 * count, 2))
            points = self.origin + flat @ self.axes
            found = np.vstack([found, points[self.holds(points)]])
        return found[:count]


@dataclass
class Building:
    faces: list[Face]
    ground: float

    def __post_init__(self) -> None:
        self.boxes = np.array([face.box for face in self.faces])
        # A ray enters a room through the front of a face, and the outside through the back.
        self.entries = np.array([face.normal * (-1 if face.room else 1) for face in self.faces])

    def cast(self, start: Face, points: Points) -> Iterator[tuple[str, float]]:
        """For each point, what comes first (a room's id, `outdoors`, `ground`), and how far on."""
        way = start.normal
        swept = np.vstack([start.box - way * SLACK, start.box + way * REACH])
        near = np.all(self.boxes[:, 0] <= swept.max(axis=0), axis=1)
        near &= np.all(self.boxes[:, 1] >= swept.min(axis=0), axis=1) & (self.entries @ way > 0.01)
        depths = np.full(len(points), np.inf)
        met = np.full(len(points), -1)
        for index in np.flatnonzero(near):
            face = self.faces[index]
            depth = (face.origin - points) @ face.normal / (way @ face.normal)
            hits = (depth > -SLACK) & (depth < np.minimum(depths, REACH))
            if hits.any():
                hits &= face.holds(points + depth[:, None] * way)
                depths[hits], met[hits] = depth[hits], index
        for point, distance, index in zip(points, depths, met, strict=True):
            face = self.faces[index]
            if index < 0 or face.room:
                yield (face.room or "") if index >= 0 else "solid", distance
                continue
            is_buried = point[2] + distance * way[2] < self.ground
            is_buried &= start.surface["type"] not in ("Window", "Door")
            on_ground = is_buried or face.surface["type"] == "GroundSurface"
            yield "ground" if on_ground else "outdoors", distance


def buildings_of(path: Path) -> Iterator[Building]:
    model = json.loads(path.read_text(encoding="utf-8"))
    vertices = np.array(model["vertices"]) * model["transform"]["scale"]
    objects = model["CityObjects"]

    def faces_of(name: str) -> Iterator[Face]:
        room = name if objects[name]["type"] == "BuildingRoom" else None
        for solid in objects[name].get("geometry", []):
            if solid["type"] == "Solid":
                labels = solid["semantics"]
                for rings, label in zip(solid["boundaries"][0], labels["values"][0], strict=True):
                    yield Face([vertices[ring] for ring in rings], room, labels["surfaces"][label])
        for child in objects[name].get("children", []):
            yield from faces_of(child)

    for name, item in objects.items():
        faces = list(faces_of(name)) if item["type"] == "Building" else []
        if any(face.room for face in faces):
            top = max(face.box[1, 2] for face in faces if not face.room)
            yield Building(faces, top - item["attributes"]["measuredHeight"])


def areas_of(path: Path) -> dict[str, float]:
    """In m2: `all`, `met`, each kind of `beyond`, and `matched` by the room on the other side."""
    random = np.random.default_rng(0)
    areas: dict[str, float] = dict.fromkeys(("all", "met", "room", "void", "solid", "matched"), 0)
    between: dict[tuple[str, str], float] = {}
    for building in buildings_of(path):
        for face in building.faces:
            if not face.room:
                continue
            kind = face.surface["beyond"]
            named = face.surface["beyondRoom"] if kind == "room" else kind
            least = face.surface["thickness"] + CAVITY - SLACK if kind == "void" else np.inf
            met = [
                seen == named or depth > least
                for seen, depth in building.cast(face, face.samples(random))
            ]
            areas["all"] += face.area
            areas["met"] += face.area * sum(met) / len(met)
            areas[kind] = areas.get(kind, 0) + face.area
            if kind == "room":
                between[face.room, named] = between.get((face.room, named), 0) + face.area
    areas["matched"] = sum(min(size, between.get((b, a), 0)) for (a, b), size in between.items())
    return areas


def seconds_for(*command: str | Path) -> float:
    """User CPU time, which other work on the machine hardly changes."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    subprocess.run(command, check=True, capture_output=True)
    return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


def row(name: str, sums: dict[str, float]) -> str:
    def share(part: str, whole: str) -> str:
        return f"{100 * sums[part] / sums[whole]:.1f}" if sums[whole] else ""

    cells = [name, f"{sums['all']:.0f}", share("met", "all"), share("void", "all")]
    cells += [share("solid", "all"), share("matched", "room")]
    cells += [f"{sums['valid']:.0f} of {sums['solids']:.0f}"]
    cells += [f"{sums['plain']:.2f}", f"{sums['split']:.2f}"]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("models", nargs="+", type=Path)
    parser.add_argument("--program", type=Path, default=PROGRAM)
    arguments = parser.parse_args()
    print("| Model | Room surfaces (m2) | Met (%) | Void (%) | Solid (%) | Matched (%) ", end="")
    print("| Valid solids | Without (s) | With (s) |\n|---" + "|---:" * 8 + "|")
    total: dict[str, float] = {}
    with tempfile.TemporaryDirectory() as folder:
        output, report = Path(folder, "out.city.json"), Path(folder, "report.json")
        for model in arguments.models:
            command = [arguments.program, "convert", model, "-o", output, "--report", report]
            command += ["--crs", "local", "--threads", "1"]
            sums = {"plain": seconds_for(*command), "split": seconds_for(*command, "--boundaries")}
            sums |= areas_of(output)
            if not sums["all"]:
                continue
            validity = json.loads(report.read_text(encoding="utf-8"))["validity"]
            sums |= {key: validity[key] for key in ("valid", "solids")}
            print(row(model.stem, sums), flush=True)
            total |= {key: total.get(key, 0) + value for key, value in sums.items()}
    if total:
        print(row("All", total))


if __name__ == "__main__":
    main()
