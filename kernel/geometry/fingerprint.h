#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "kernel/geometry/polygon.h"

namespace cityshell {

/// A hash of the polygons, with each point taken through `move`. It does not depend on their order
/// or on where a ring starts, so those of several lists may be added.
std::uint64_t fingerprintOf(std::span<const Polygon> polygons,
                            const std::function<Vec3(Vec3)>& move = std::identity());

}  // namespace cityshell
