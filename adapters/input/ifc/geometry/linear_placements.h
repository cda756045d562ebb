#pragma once

#include "adapters/input/ifc/geometry/alignments.h"

namespace cityshell::ifc::geometry {

/// Of an IfcPointByDistanceExpression, or of the IfcDistanceExpression of IFC4X1.
alignment::Offset readOffset(Entity point, Reading& reading);

/// A distance along `curve`, given as a length or as a parameter.
double readDistanceAlong(Value along, Entity curve, Reading& reading);

/// A frame that is placed along an alignment.
struct Station {
  double along = 0;
  Transform frame;  ///< In the coordinates of the alignment's curve.
};

/// `position` is an IfcAxis2PlacementLinear, or only its location.
Station readStation(Entity position, const Alignment& path, Reading& reading);

/// From the coordinates of an IfcLinearPlacement, of any edition, to those of its parent.
Transform readLinearPlacement(Entity placement, Reading& reading);

}  // namespace cityshell::ifc::geometry
