#pragma once

#include <span>
#include <vector>

#include "kernel/geometry/box.h"
#include "kernel/geometry/vector.h"

namespace cityshell {

/// A closed loop. The first point is not repeated at the end.
using Ring = std::vector<Vec3>;

/// A planar face: the outer ring, anticlockwise seen from the front, then its clockwise holes.
struct Polygon {
  std::vector<Ring> rings;

  bool operator==(const Polygon&) const = default;
};

// All sums are taken about a vertex, so that map coordinates lose no precision.

/// The normal times the area (Newell's method).
inline Vec3 areaVector(std::span<const Vec3> ring) {
  Vec3 sum;
  for (std::size_t i = 2; i < ring.size(); ++i) {
    sum += cross(ring[i - 1] - ring[0], ring[i] - ring[0]);
  }
  return sum / 2;
}
Vec3 areaVector(const Polygon& polygon);
double area(const Polygon& polygon);

/// The centre of area, or a vertex if there is no area. \pre The outer ring is not empty.
Vec3 centroid(const Polygon& polygon);

inline Box bounds(std::span<const Vec3> points) {
  Box box;
  for (const Vec3& point : points) box.add(point);
  return box;
}
Box bounds(std::span<const Polygon> polygons);
Polygon reversed(Polygon polygon);

/// Positive if the polygons face outwards. \pre Together they are closed.
double enclosedVolume(std::span<const Polygon> polygons);

}  // namespace cityshell
