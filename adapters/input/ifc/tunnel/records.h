#pragma once

#include "adapters/input/ifc/part.h"

namespace cityshell::ifc {

/// Much that a file tells of a tunnel and its ground has no shape, and so becomes no feature:
/// parts, rings, joints, documents, strata. Each such object becomes property sets of a feature,
/// named "IfcStSegmentRing_1" and "IfcStSegmentRing_1.Pset_…". A stratum or an obstacle goes to its
/// elements, and all else to its tunnel, or else to the first.
void attachRecords(Part& part, Diagnostics& diagnostics);

}  // namespace cityshell::ifc
