"""Tunnels with cast linings, in IFC4.3 and in the draft of IFC4.4."""

import math

from generator.alignments import climbing_clothoid
from generator.project import Project
from generator.shapes import Arc, Item, Span, X, Y
from generator.step import Enum, Ref, StepFile
from generator.tunnels import DEPTH, POSITION

ALONG = Enum("LONGITUDINAL")


def clothoid_tunnel(file_name: str) -> StepFile:
    """A horseshoe vault in one piece, on an invert in two."""
    project = Project(file_name, "IFC4X3_ADD2", "Road tunnel")
    project.georeference(POSITION)
    shapes = project.shapes
    site = project.spatial("IfcSite", "Site", None, *[None] * 5)
    axis = climbing_clothoid(project, site, constant=100, length=100, height=-DEPTH, gradient=0.03)
    tunnel = project.spatial("IfcFacility", "Hill tunnel", site)

    vault = shapes.composite(
        [
            [(4.5, 3), (4.5, 0), (5, 0), (5, 3)],
            Arc((0, 3), 5, 0, math.pi),
            [(-5, 3), (-5, 0), (-4.5, 0), (-4.5, 3)],
            Arc((0, 3), 4.5, 0, math.pi, backwards=True),
        ]
    )
    project.element("IfcWall", "Vault", tunnel, [axis.sweep(shapes.profile(vault), 0, 100)], None)
    invert = shapes.rectangle((-5, 5), (-0.5, 0))
    for start, end in (0, 40), (40, 100):
        project.element("IfcSlab", "Invert", tunnel, [axis.sweep(invert, start, end)], None)
    walkway = axis.sweep(shapes.rectangle((3.5, 4.5), (0, 0.2)), 0, 100)
    project.element("IfcKerb", "Walkway", tunnel, [walkway], None)
    return project.finish()


def twin_tunnel(file_name: str) -> StepFile:
    """Two bores leave a shaft along y, and a cross passage joins them."""
    project = Project(file_name, "IFC4X4", "Twin tunnel")
    project.georeference(POSITION)
    shapes = project.shapes
    site = project.spatial("IfcSite", "Site", None, *[None] * 5)

    def outline(x: Span, y: Span) -> Ref:
        return shapes.loop([(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])])

    def along(profile: Ref, x: float, y: Span) -> Item:
        frame = shapes.frame((x, y[0], -DEPTH), z=Y, x=(-1, 0, 0))
        return shapes.extrude(profile, y[1] - y[0], frame)

    def across(profile: Ref, x: Span) -> Item:
        return shapes.extrude(profile, x[1] - x[0], shapes.frame((x[0], 15, -DEPTH), z=X, x=Y))

    shaft = project.spatial("IfcTunnel", "Shaft", site, Enum("SHAFT"))
    plan = outline((-12, 12), (-8, 0))
    box = shapes.prism(shapes.profile(plan, outline((-11.4, 11.4), (-7.4, -0.6))), (-14, 0))
    walls = project.element("IfcWall", "Shaft walls", shaft, [box], None)
    base = shapes.prism(shapes.profile(plan), (-15, -14))
    project.element("IfcSlab", "Shaft base", shaft, [base], None)

    tunnel = project.spatial("IfcTunnel", "Twin tunnel", site, Enum("RAILWAY"))
    clear = outline((-1, 1), (-1, 1))
    for name, x in ("West bore", -8), ("East bore", 8):
        part = project.spatial("IfcTunnelPart", name, tunnel, ALONG, Enum("TUNNELSECTION"))
        tube = along(shapes.annulus(3, 2.7), x, (0, 30))
        lining = project.element("IfcArchElement", "Lining", part, [tube], Enum("LINING"))
        project.pierce(lining, across(shapes.profile(clear), (min(x, 0), max(x, 0))))
        project.pierce(walls, along(shapes.circle(2.7), x, (-1, 1)))
    part = project.spatial("IfcTunnelPart", "Cross passage", tunnel, ALONG, Enum("CROSSWAY"))
    frame = shapes.profile(outline((-1.25, 1.25), (-1.25, 1.25)), clear)
    project.element("IfcArchElement", "Lining", part, [across(frame, (-5.2, 5.2))], Enum("LINING"))
    return project.finish()
