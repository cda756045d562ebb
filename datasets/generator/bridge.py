"""A road bridge of two spans in IFC4.3, on a gradient."""

from generator.project import MapPosition, Product, Project
from generator.shapes import Item, Shapes, Span
from generator.step import Enum, StepFile

LENGTH = 40
GRADIENT = 0.02
DECK_AT_START = 6
GIRDERS = (-2, 2)  # Their axes, in y.
CONCRETE = 0.72, 0.72, 0.70


def _under_deck(x: float, depth: float) -> float:
    return DECK_AT_START + GRADIENT * x - depth


def _block(shapes: Shapes, x: Span, y: Span, top: float, bottom: float | None = None) -> Item:
    """Between two depths under the top of the deck. With no `bottom`, it stands on the ground."""
    plan = [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])]
    low = [(u, v, 0 if bottom is None else _under_deck(u, bottom)) for u, v in plan]
    high = [(u, v, _under_deck(u, top)) for u, v in plan]
    sides = [[low[i - 1], low[i], high[i], high[i - 1]] for i in range(4)]
    return shapes.brep([low[::-1], high, *sides])


def bridge(file_name: str, position: MapPosition) -> StepFile:
    project = Project(file_name, "IFC4X3_ADD2", "Two spans")
    project.is_ifc4 = True
    project.georeference(position)
    shapes = project.shapes
    site = project.spatial("IfcSite", "Valley", None, *[None] * 5)
    whole = project.spatial("IfcBridge", "Valley road bridge", site, Enum("GIRDER"))

    def part(name: str, holder: Product, kind: str) -> Product:
        return project.spatial("IfcBridgePart", name, holder, Enum("VERTICAL"), Enum(kind))

    def add(
        entity: str, name: str, holder: Product, item: Item, kind: str | None = None
    ) -> Product:
        painted = project.paint(item, CONCRETE)
        return project.element(entity, name, holder, [painted], Enum(kind) if kind else None)

    def support(name: str, holder: Product, x: float) -> None:
        add("IfcFooting", f"{name}F", holder, shapes.box((x - 2, x + 2), (-4, 4), (-1, 0)))
        for i, y in enumerate(GIRDERS, 1):
            pad = _block(shapes, (x - 0.25, x + 0.25), (y - 0.25, y + 0.25), 1.5, 1.7)
            add("IfcBearing", f"{name}B{i}", holder, pad, "ELASTOMERIC")

    above = part("Superstructure", whole, "SUPERSTRUCTURE")
    along = (0, LENGTH)
    slab = add("IfcSlab", "S1", part("D1", above, "DECK"), _block(shapes, along, (-4, 4), 0, 0.3))
    project.describe(slab.ref, "Pset_ConcreteElementGeneral", StrengthClass="C40/50")
    for i, y in enumerate(GIRDERS, 1):
        add("IfcBeam", f"G{i}", above, _block(shapes, along, (y - 0.3, y + 0.3), 0.3, 1.5))
    for i, edge in enumerate([(-4, -3.9), (3.9, 4)], 1):
        add("IfcRailing", f"R{i}", above, _block(shapes, along, edge, -1, 0), "GUARDRAIL")
    add("IfcPavement", "W1", above, _block(shapes, along, (-3.5, 3.5), -0.08, 0), "FLEXIBLE")

    below = part("Substructure", whole, "SUBSTRUCTURE")
    for name, x in ("A1", 1), ("A2", LENGTH - 1):
        abutment = part(name, below, "ABUTMENT")
        add("IfcWall", f"{name}W", abutment, _block(shapes, (x - 1, x + 1), (-4, 4), 1.7))
        support(name, abutment, x)
    pier = part("P1", below, "PIER")
    add("IfcColumn", "P1C", pier, shapes.prism(shapes.circle(0.8, (20, 0)), (0, 3.7)))
    add("IfcBuildingElementProxy", "P1H", pier, _block(shapes, (19, 21), (-3, 3), 1.7, 2.7))
    support("P1", pier, 20)
    return project.finish()
