#pragma once

#include <optional>

#include "kernel/geometry/triangulation.h"

namespace cityshell::validity {

/// m. Far more than the error of a quick test in doubles.
inline constexpr double kSafety = 1e-6;

/// A point where the segment from `a` to `b` meets the triangle, by exact predicates, or else
/// comes closer to it than `clearance`.
std::optional<Vec3> contact(Vec3 a, Vec3 b, const Triangle& triangle, double clearance);
std::optional<Vec3> contact(const Triangle& a, const Triangle& b, double clearance);

/// Do two triangles on the edge from `a` to `b`, with the tips `p` and `q`, lie on each other?
bool isFolded(Vec3 a, Vec3 b, Vec3 p, Vec3 q, double clearance);

}  // namespace cityshell::validity
