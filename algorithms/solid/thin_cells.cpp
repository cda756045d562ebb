#include "algorithms/solid/thin_cells.h"

#include <algorithm>

#include "kernel/base/parallel.h"
#include "kernel/geometry/convex.h"

namespace cityshell {
namespace {

/// A slit is at least this many times as long as it is wide.
constexpr double kSlitLength = 8;
/// The cosine of 18 degrees: a plane within that of a slit's broad side does not cross it.
constexpr double kBroadside = 0.95;

}  // namespace

ThinCells::ThinCells(std::span<const Fragment> fragments, double snap)
    : fragments_(fragments),
      snap_(snap),
      tree_(parallelMap(fragments, Grain::Fine,
                        [](const Fragment& each) { return bounds(each.ring); })) {}

std::vector<Fragment> ThinCells::fragmentsAcross(const ConvexCell& cell, double limit) const {
  std::vector<Vec3> corners;
  corners.reserve(5 * cell.sides.size());
  Vec3 across;
  double broadest = -1;
  for (const ConvexCell::Side& side : cell.sides) {
    const std::size_t first = corners.size();
    for (std::size_t i = 0; i < side.polygon.size(); ++i)
      corners.push_back(side.polygon.position(i));
    if (const double size = length(areaVector(std::span(corners).subspan(first)));
        size > broadest) {
      broadest = size;
      across = side.outward().normal;
    }
  }
  const double thickness = extent(corners, across).size();
  const Box box = bounds(corners);
  if (thickness > limit || length(box.size()) < kSlitLength * std::max(thickness, snap_)) return {};

  const auto isBroad = [&](const Plane& plane) {
    return std::abs(dot(plane.normal, across)) > kBroadside;
  };
  std::vector<Fragment> found;
  for (const std::uint32_t index : tree_.overlapping(box.grown(snap_))) {
    const Fragment& whole = fragments_[index];
    const auto holdsIt = [&](const ConvexCell::Side& side) {
      return &side.polygon.plane() == whole.plane;
    };
    if (isBroad(whole.plane->approximate) || std::ranges::any_of(cell.sides, holdsIt)) continue;
    Ring ring = whole.ring;
    for (const ConvexCell::Side& side : cell.sides) {
      Plane bound = side.outward();
      bound.offset += isBroad(bound) ? snap_ : -kOvershoot;
      if (extent(ring, bound.normal).max > bound.offset) ring = clipBehind(ring, bound);
    }
    const double size = length(areaVector(ring));
    if (size > 0) found.push_back({std::move(ring), whole.plane, {}, size});
  }
  return found;
}

}  // namespace cityshell
