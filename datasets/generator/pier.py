"""A bridge pier in MLIT's model view for civil structures: proxies, and bars as swept disks."""

import math

from generator.project import Product, Project
from generator.shapes import Arc, Item, mm
from generator.step import Enum, StepFile, Typed


def pier(file_name: str) -> StepFile:
    project = Project(file_name, "IFC2X3", "Bridge")
    site = project.spatial("IfcSite", "Site", None, *[None] * 5)
    building = project.spatial("IfcBuilding", "Pier", site, None, None, None)
    storey = project.spatial("IfcBuildingStorey", "Base", building, 0.0)
    _add_concrete(project, storey)
    _add_bars(project, storey)
    return project.finish()


def _add_concrete(project: Project, storey: Product) -> None:
    shapes = project.shapes

    def add(name: str, item: Item, volume: float) -> None:
        proxy = project.element("IfcBuildingElementProxy", name, storey, [item], Enum("ELEMENT"))
        project.describe(proxy.ref, "MLIT_Quantities", 体積=Typed("IfcVolumeMeasure", volume))

    low = [(-1, -1, 6), (1, -1, 6), (1, 1, 6), (-1, 1, 6)]
    high = [(3 * x, y, 7) for x, y, _ in low]
    sides = [[low[i - 1], low[i], high[i], high[i - 1]] for i in range(4)]
    add("Footing", shapes.box((-3, 3), (-2, 2), (0, 1)), 24.0)
    add("Column", shapes.prism(shapes.circle(0.8), (1, 6)), math.pi * 0.8**2 * 5)
    add("Cap", shapes.brep([low[::-1], high, *sides]), 8.0)


def _add_bars(project: Project, storey: Product) -> None:
    shapes = project.shapes

    def add(name: str, item: Item, radius: float, length: float) -> None:
        sizes = mm(2 * radius), math.pi * radius**2, mm(length)
        bar = project.element(
            "IfcReinforcingBar", name, storey, [item], None, *sizes, Enum("MAIN"), None
        )
        project.describe(bar.ref, "MLIT_Quantities", 長さ=Typed("IfcLengthMeasure", mm(length)))

    straight = shapes.polyline([(-2.5, -1.8, 0.1), (2.5, -1.8, 0.1)])
    add("Straight bar", shapes.swept_disk(straight, 1, 0.016), 0.016, 5)
    duct = shapes.polyline([(-2.5, 0, 6.9), (2.5, 0, 6.9)])
    add("Hollow bar", shapes.swept_disk(duct, 1, 0.04, bore=0.03), 0.04, 5)
    bent = shapes.composite(
        [
            [(2.8, -1.4, 0.1), (2.8, 1.6, 0.1)],
            Arc((2.6, 1.6, 0.1), 0.2, 0, math.pi / 2),
            [(2.6, 1.8, 0.1), (0.6, 1.8, 0.1)],
        ],
        closed=False,
    )
    add("Bent bar", shapes.swept_disk(bent, 2 + math.pi / 2, 0.016), 0.016, 5 + 0.1 * math.pi)
