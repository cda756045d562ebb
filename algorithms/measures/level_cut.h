#pragma once

#include <span>
#include <vector>

#include "algorithms/solid/solidify.h"

namespace cityshell {

/// The area within `shell` just above `level`, laid at `height` and facing up.
std::vector<Polygon> levelCut(std::span<const Boundary> shell, double level, double height);

}  // namespace cityshell
