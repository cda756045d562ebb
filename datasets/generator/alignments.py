"""An IFC4.3 alignment, and the solids that follow it."""

import math
from dataclasses import dataclass

from generator.project import Product, Project
from generator.shapes import Item, mm
from generator.step import Enum, Ref, Typed


def _length(metres: float) -> Typed:
    return Typed("IfcLengthMeasure", mm(metres))


@dataclass(frozen=True)
class Alignment:
    project: Project
    curve: Ref

    def station(self, along: float) -> Ref:
        """`along` is measured in plan."""
        share = self.project.file.share
        point = share("IfcPointByDistanceExpression", _length(along), None, None, None, self.curve)
        return share("IfcAxis2PlacementLinear", point, None, None)

    def sweep(self, profile: Ref, start: float, end: float) -> Item:
        """The profile's x is to the left, and its y is up."""
        stations = [self.station(start), self.station(end)]
        solid = self.project.file.add(
            "IfcSectionedSolidHorizontal", self.curve, [profile, profile], stations
        )
        return Item(solid, "AdvancedSweptSolid")


def climbing_clothoid(
    project: Project, site: Product, constant: float, length: float, height: float, gradient: float
) -> Alignment:
    """It starts straight along x over the origin, at `height`, and bends to the left."""
    file, shapes = project.file, project.shapes

    def segment(start: tuple[float, float], slope: float, size: float, parent: Ref) -> Ref:
        frame = file.add("IfcAxis2Placement2D", shapes.point(start), shapes.direction((1, slope)))
        last = Enum("DISCONTINUOUS")
        return file.add("IfcCurveSegment", last, frame, _length(0), _length(size), parent)

    clothoid = file.add("IfcClothoid", shapes.plane_frame(), mm(constant))
    line = file.add(
        "IfcLine", shapes.point((0, 0)), file.add("IfcVector", shapes.direction((1, 0)), 1.0)
    )
    plan = file.add("IfcCompositeCurve", [segment((0, 0), 0, length, clothoid)], False)
    climb = segment((0, height), gradient, length * math.hypot(1, gradient), line)
    curve = file.add("IfcGradientCurve", [climb], False, plan, None)
    project.alignment("Axis", site, curve)
    return Alignment(project, curve)
