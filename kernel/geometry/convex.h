#pragma once

#include <functional>
#include <span>
#include <vector>

#include "kernel/geometry/plane.h"
#include "kernel/geometry/polygon.h"

namespace cityshell {

/// Convex rings that tile the polygon.
std::vector<Ring> convexPieces(const Polygon& polygon);
void forEachConvexPiece(const Polygon& polygon,
                        const std::function<void(std::span<const Vec3>)>& visit);

/// The part of a convex ring that is behind `plane`. May be empty.
Ring clipBehind(const Ring& convex, const Plane& plane);

/// The area that two convex rings share, seen along the first one's unit `normal`.
double overlapArea(const Ring& convex, Vec3 normal, Ring other);

/// The convex hull of the points' projections, anticlockwise about the plane's normal.
Ring convexHull(std::span<const Vec3> points, const Plane& plane);

/// An interval along a direction.
struct Extent {
  double min = Box::kInfinity, max = -Box::kInfinity;

  void add(double value) {
    min = std::min(min, value);
    max = std::max(max, value);
  }
  [[nodiscard]] double size() const { return max - min; }
  [[nodiscard]] double middle() const { return (min + max) / 2; }
};

inline Extent extent(std::span<const Vec3> points, Vec3 direction) {
  Extent range;
  for (const Vec3& point : points) range.add(dot(point, direction));
  return range;
}
Extent extent(std::span<const Polygon> polygons, Vec3 direction);

}  // namespace cityshell
