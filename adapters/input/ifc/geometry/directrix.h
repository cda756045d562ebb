#pragma once

#include "adapters/input/ifc/geometry/curves.h"

namespace cityshell::ifc::geometry {

/// The path of a sweep: the Directrix of `solid`, from its StartParam to its EndParam.
Curve readDirectrix(Entity solid, Reading& reading);

}  // namespace cityshell::ifc::geometry
