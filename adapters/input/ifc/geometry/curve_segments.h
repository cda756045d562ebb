#pragma once

#include <vector>

#include "adapters/input/ifc/geometry/reading.h"
#include "kernel/alignment/alignment.h"

// Composite curves that are made of IfcCurveSegment.

namespace cityshell::ifc::geometry {

/// The segments of a curve in plan, or of an IfcGradientCurve.
std::vector<alignment::Piece> readPieces(Entity composite, Reading& reading);

/// The segments of an IfcSegmentedReferenceCurve.
std::vector<alignment::CantStretch> readCant(Entity curve, Reading& reading);

}  // namespace cityshell::ifc::geometry
