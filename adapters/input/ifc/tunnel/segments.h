#pragma once

#include "adapters/input/ifc/part.h"

namespace cityshell::ifc {

/// Gives each segment that has no usable body, or one that contradicts its attributes, a body made
/// from those attributes. Rings are checked when one of their bodies is first read. Each segment
/// also gets the attributes "SegmentKind" and "ConnectsTo", the GlobalIds of what it is joined to.
void readSegments(Part& part, Diagnostics& diagnostics);

}  // namespace cityshell::ifc
