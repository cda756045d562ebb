"""A shaft, tunnels of each kind of section, and the ground about them. All run along y."""

import math

from generator.project import Product, Project
from generator.shapes import Arc, Item, Point, Y, mm
from generator.step import Ref, StepFile
from generator.tunnels import (
    DEPTH,
    DIAMETERS,
    INNER,
    LINED_BORE,
    SCHEMA,
    SHIELD,
    WIDTH,
    add_ground,
    add_rings,
    stations,
)

RINGS = 4
LENGTH = RINGS * WIDTH


def tunnel_works(file_name: str) -> StepFile:
    project = Project(file_name, SCHEMA, "Tunnel works")
    ground = add_ground(project)
    _add_round(project, ground)
    _add_other_sections(project, ground)
    _add_shaft(project, ground)
    _add_strata(project, ground)
    return project.finish()


def _along(project: Project, profile: Ref, x: float, start: float, length: float) -> Item:
    frame = project.shapes.frame((x, start, -DEPTH), z=Y, x=(-1, 0, 0))
    return project.shapes.extrude(profile, length, frame)


def _add_round(project: Project, ground: Product) -> None:
    shapes = project.shapes
    tunnel = project.spatial("IfcStTunnel", "Round", ground, DIAMETERS[0])
    add_rings(project, tunnel, stations(RINGS))
    sizes = None, mm(2 * INNER), mm(2 * LINED_BORE)
    lining = project.spatial("IfcStSecondaryLining", "Secondary lining", tunnel, *sizes)
    tube = _along(project, shapes.annulus(INNER, LINED_BORE), 0, LENGTH / 2, LENGTH / 2)
    project.element("IfcStSecondaryLiningElement", "Lining", lining, [tube], *sizes)
    project.describe(lining.ref, "Pset_Lining", Concrete="C30")

    space = project.spatial("IfcStServiceFacilitySpace", "Services", tunnel, None, None)
    floor = -DEPTH - 1.5
    walkway = shapes.box((-0.5, 0.5), (0, LENGTH), (floor, floor + 0.1))
    lamp = shapes.box((-0.1, 0.1), (1, 1.6), (-DEPTH + 2, -DEPTH + 2.1))
    project.element("IfcStServiceFacilityElement", "Walkway", space, [walkway])
    project.element("IfcStServiceFacilityElement", "Lamp", space, [lamp])

    duct = shapes.box((1, 1.5), (0, LENGTH), (-DEPTH, -DEPTH + 0.5))
    project.element("IfcStVentilationFacilityElement", "Air duct", tunnel, [duct])
    project.element("IfcStRingJointElement", "Joint", tunnel, [])
    design = project.element("IfcStDesignDocument", "Design", tunnel, [])
    drawings = project.file.add("IfcDocumentReference", "drawings.pdf", None, "Drawings")
    project.root("IfcRelAssociatesDocument", None, [design.ref], drawings)


def _add_other_sections(project: Project, ground: Product) -> None:
    shapes = project.shapes

    def add(name: str, x: float, profiles: list[Ref]) -> None:
        tunnel = project.spatial("IfcStTunnel", name, ground, None)
        for number in range(RINGS):
            ring = project.spatial("IfcStSegmentRing", f"Ring {number + 1}", tunnel, *[None] * 4)
            for profile in profiles:
                item = _along(project, profile, x, number * WIDTH, WIDTH)
                project.element("IfcStASegmentElement", "A", ring, [item], *[None] * 13)

    def trough(side: int) -> Ref:
        corners = [(3, 0), (3, 2), (-3, 2), (-3, 0), (-2.6, 0), (-2.6, 1.6), (2.6, 1.6), (2.6, 0)]
        return shapes.profile(shapes.loop([(side * x, side * y) for x, y in corners]))

    # Circles of radius 2.5 whose centres are 4 apart meet 1.5 above and below the middle.
    waist = math.atan2(1.5, 2)
    twin = shapes.composite(
        [
            Arc((2, 0), 2.5, math.pi + waist, math.pi - waist),
            Arc((-2, 0), 2.5, waist, 2 * math.pi - waist),
        ]
    )
    bores = [
        shapes.composite([Arc((x, 0), 1.8, 0, math.pi), Arc((x, 0), 1.8, math.pi, 0)])
        for x in (-2, 2)
    ]
    add("Rectangular", 8, [trough(1), trough(-1)])
    add("Elliptical", 16, [shapes.profile(shapes.ellipse(3, 2), shapes.ellipse(2.7, 1.7))])
    add("Twin", 25, [shapes.profile(twin, *bores)])


def _add_shaft(project: Project, ground: Product) -> None:
    shapes = project.shapes
    shaft = project.spatial("IfcStShaft", "Shaft", ground, mm(8), mm(8), mm(15), None)

    def square(half: float) -> Ref:
        return shapes.loop(
            [(x * half, y * half - 4) for x, y in [(-1, -1), (1, -1), (1, 1), (-1, 1)]]
        )

    walls = shapes.prism(shapes.profile(square(4), square(3.4)), (-14, 0))
    base = shapes.prism(shapes.profile(square(4)), (-15, -14))
    project.element("IfcStShaftElement", "Shaft walls", shaft, [walls], None, None, None)
    project.element("IfcStShaftElement", "Shaft base", shaft, [base], None, None, None)


def _add_strata(project: Project, ground: Product) -> None:
    shapes = project.shapes

    def surface(level: float, fall: float) -> Item:
        """A plane of 36 by 6 that falls along x."""

        def at(x: int, y: int) -> Point:
            return x - 5, y, level - fall * x

        triangles = []
        for x in range(0, 36, 6):
            triangles += [
                [at(x, 0), at(x + 6, 0), at(x, 6)],
                [at(x + 6, 0), at(x + 6, 6), at(x, 6)],
            ]
        return shapes.sheet(triangles)

    sand = project.spatial("IfcStStratum", "Sand", ground, None)
    project.describe(sand.ref, "Pset_Soil", Kind="Fine sand")
    project.element("IfcStStratumElement", "Top of sand", sand, [surface(-1, 0.05)])
    project.element("IfcStGroundwaterElement", "Water table", sand, [surface(-4, 0)], mm(-4), False)
    clay = project.spatial("IfcStStratum", "Clay", ground, None)
    block = shapes.box((-4, 4), (0, LENGTH), (-DEPTH - 4, -DEPTH + 4))
    solid = project.element("IfcStStratumElement", "Clay", clay, [block])
    void = _along(project, shapes.circle(SHIELD), 0, 0, LENGTH)
    project.pierce(solid, void, DIAMETERS[0], entity="IfcStTunnelVoidElement")

    piles = project.spatial("IfcStObstacle", "Piles", ground, None)
    pile = shapes.box((12, 12.5), (2, 2.5), (-12, 0))
    project.element("IfcStUnderGroundStructureElement", "Old pile", piles, [pile])
