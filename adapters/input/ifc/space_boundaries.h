#pragma once

#include "adapters/input/ifc/part.h"
#include "kernel/model/space_boundary.h"

namespace cityshell::ifc {

/// The IfcRelSpaceBoundaries of a file's IfcSpaces, in the order of their GlobalIds.
Lazy<SpaceBoundaries> spaceBoundariesOf(const Part& part);

/// `known`, and then `added` after `move`. A space keeps those of the first that gives it any.
Lazy<SpaceBoundaries> joined(const Lazy<SpaceBoundaries>& known, const Lazy<SpaceBoundaries>& added,
                             const Transform& move);

}  // namespace cityshell::ifc
