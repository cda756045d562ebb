#pragma once

#include <span>

#include "adapters/input/ifc/part.h"

namespace cityshell::ifc {

/// IFC4.3 has no class for a tunnel, a shaft or a lining, so files say it in words. Gives those
/// objects their roles, but for any that `rules` name.
void readDeclarations(Part& part, std::span<const RoleRule> rules);

}  // namespace cityshell::ifc
