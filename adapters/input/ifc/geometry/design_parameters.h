#pragma once

#include "adapters/input/ifc/geometry/reading.h"
#include "kernel/alignment/alignment.h"

// The segments of an alignment as an engineer states them, in IFC4.3 or in the form of IFC4X1.

namespace cityshell::ifc::geometry {

/// An IfcAlignmentHorizontalSegment or an IfcCurveSegment2D.
alignment::Piece readHorizontalDesign(Entity segment, const Reading& reading);

/// An IfcAlignmentVerticalSegment or an IfcAlignment2DVerticalSegment.
alignment::Piece readVerticalDesign(Entity segment, const Reading& reading);

/// An IfcAlignmentCantSegment, on rails whose heads are `gauge` apart.
alignment::CantStretch readCantDesign(Entity segment, double gauge, const Reading& reading);

}  // namespace cityshell::ifc::geometry
