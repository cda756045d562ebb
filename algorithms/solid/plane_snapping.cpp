#include "algorithms/solid/plane_snapping.h"

#include "kernel/geometry/convex.h"

namespace cityshell {
namespace {

/// The cosine of 10 degrees. A narrow face fits planes at any angle, but is not turned further.
constexpr double kSameDirection = 0.985;

/// The share of the tolerance that may go into turning a new plane parallel to an old one.
constexpr double kTurningShare = 0.2;

}  // namespace

PlaneSnapper::PlaneSnapper(PlaneSet& planes, double tolerance)
    : planes_(planes), tolerance_(tolerance), families_{{kUp, {}}} {}

PlaneId PlaneSnapper::nearestPlane(const Ring& ring, Vec3 normal) const {
  PlaneId nearest;
  double least = tolerance_;
  for (const Family& family : families_) {
    if (std::abs(dot(family.normal, normal)) < kSameDirection) continue;
    const Extent span = extent(ring, family.normal);
    for (auto plane = family.planes.lower_bound(span.max - least);
         plane != family.planes.end() && plane->first <= span.min + least; ++plane) {
      const double gap = std::max(span.max - plane->first, plane->first - span.min);
      if (gap <= least) {
        least = gap;
        nearest = plane->second;
      }
    }
  }
  return nearest;
}

PlaneSnapper::Family& PlaneSnapper::familyOf(const Ring& ring, Vec3 normal) {
  const auto fits = [&](Vec3 direction) {
    return std::abs(dot(direction, normal)) >= kSameDirection &&
           extent(ring, direction).size() <= kTurningShare * tolerance_;
  };
  for (Family& family : families_) {
    if (fits(family.normal)) return family;
  }
  const Vec3 plumb = normalized({normal.x, normal.y, 0});
  return families_.emplace_back(Family{fits(plumb) ? plumb : normal, {}});
}

PlaneId PlaneSnapper::snap(const Polygon& polygon) {
  const Ring& ring = polygon.rings[0];
  const Vec3 normal = normalized(areaVector(polygon));
  if (const PlaneId plane = nearestPlane(ring, normal)) return plane;

  Family& family = familyOf(ring, normal);
  const Plane middle{family.normal, extent(ring, family.normal).middle()};
  PlaneId& plane = family.planes[middle.offset];
  if (!plane) plane = planes_.add(middle.project(centroid(polygon)), family.normal);
  return plane;
}

}  // namespace cityshell
