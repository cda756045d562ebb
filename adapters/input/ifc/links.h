#pragma once

#include <vector>

#include "adapters/input/ifc/part.h"

namespace cityshell::ifc {

/// Sets the container, whole, host and filled opening of each element, and fills the zones, from
/// the file's relationships. Where two relationships compete, the first element in order holds.
void linkElements(Part& part, Diagnostics& diagnostics);

/// Cuts each link that closes a cycle or nests beyond reason. Returns the elements in generations,
/// each of which links only to earlier ones.
std::vector<std::vector<ElementId>> breakCycles(Part& part, Diagnostics& diagnostics);

}  // namespace cityshell::ifc
