#include "kernel/geometry/triangulation.h"

#include <algorithm>
#include <utility>

#include "kernel/geometry/delaunay.h"
#include "kernel/geometry/gift_wrapping.h"
#include "kernel/geometry/plane.h"

namespace cityshell {
namespace {

bool isConvexQuad(std::span<const Vec2> p) {
  for (std::size_t i = 0; i < 4; ++i) {
    if (cross(p[(i + 1) % 4] - p[i], p[(i + 2) % 4] - p[i]) <= 0) return false;
  }
  return true;
}

/// A diagonal is Delaunay if the two angles opposite it sum to no more than half a turn.
std::vector<Corners> splitConvexQuad(std::span<const Vec2> p) {
  const auto cotangent = [](Vec2 a, Vec2 b) { return dot(a, b) / cross(a, b); };
  if (cotangent(p[2] - p[1], p[0] - p[1]) + cotangent(p[0] - p[3], p[2] - p[3]) >= 0) {
    return {{0, 1, 2}, {0, 2, 3}};
  }
  return {{0, 1, 3}, {1, 2, 3}};
}

/// The edges of the rings. One that is walked twice, as a bridge to a hole is, bounds nothing.
std::vector<Link> boundaryLinks(const Polygon& polygon, std::span<const Vec2> points) {
  std::vector<Link> links;
  links.reserve(points.size());
  std::uint32_t first = 0;
  for (const Ring& ring : polygon.rings) {
    const auto size = static_cast<std::uint32_t>(ring.size());
    for (std::uint32_t i = 0; i < size; ++i) {
      const Link link{first + i, first + (i + 1) % size};
      links.push_back(points[link.from] < points[link.to] ? link : link.reversed());
    }
    first += size;
  }
  const auto ends = [&](Link link) { return std::pair(points[link.from], points[link.to]); };
  std::sort(links.begin(), links.end(), [&](Link a, Link b) { return ends(a) < ends(b); });
  std::vector<Link> kept;
  kept.reserve(links.size());
  for (const Link link : links) {
    if (!kept.empty() && ends(kept.back()) == ends(link)) {
      kept.pop_back();
    } else {
      kept.push_back(link);
    }
  }
  return kept;
}

/// Empty unless the polygon is small and plainly simple, and its holes run clockwise.
std::vector<Corners> wrapSimple(const Polygon& polygon, Vec3 normal, std::span<const Vec2> points) {
  if (points.size() > kMostWrappedPoints) return {};
  std::vector<Link> outline;
  outline.reserve(2 * points.size());
  for (const Ring& ring : polygon.rings) {
    const auto first = static_cast<std::uint32_t>(outline.size());
    const auto size = static_cast<std::uint32_t>(ring.size());
    if (first > 0 && !(dot(areaVector(ring), normal) < 0)) return {};
    for (std::uint32_t i = 1; i <= size; ++i) outline.push_back({first + i - 1, first + i % size});
  }
  std::vector<Corners> triangles = giftWrap(points, std::move(outline));
  if (triangles.size() + 4 != points.size() + 2 * polygon.rings.size()) return {};  // By Euler.
  return triangles;
}

}  // namespace

std::vector<Corners> triangulateCorners(const Polygon& polygon) {
  if (polygon.rings.empty()) return {};
  const Vec3 normal = areaVector(polygon.rings[0]);
  if (!std::isnormal(length(normal))) return {};
  const bool single = polygon.rings.size() == 1;
  if (single && polygon.rings[0].size() == 3) return {{0, 1, 2}};

  const PlaneFrame frame(polygon.rings[0][0], normalized(normal));
  std::vector<Vec2> points;
  points.reserve(polygon.rings[0].size());
  for (const Ring& ring : polygon.rings) {
    for (const Vec3& point : ring) {
      points.push_back(frame.flatten(point));
      if (!std::isfinite(points.back().x + points.back().y)) return {};
    }
  }
  if (single && points.size() == 4 && isConvexQuad(points)) return splitConvexQuad(points);
  if (std::vector<Corners> wrapped = wrapSimple(polygon, normal, points); !wrapped.empty())
    return wrapped;

  const Delaunay delaunay = constrainedDelaunay(points, boundaryLinks(polygon, points));
  if (!delaunay.crossings.empty()) return {};
  std::vector<Corners> triangles;
  triangles.reserve(delaunay.faces.size());
  for (const Delaunay::Face& face : delaunay.faces) {
    if (face.enclosed) triangles.push_back(face.corners);
  }
  return triangles;
}

std::vector<Triangle> triangulate(const Polygon& polygon) {
  const std::vector<Corners> corners = triangulateCorners(polygon);
  if (corners.empty()) return {};
  Ring joined;
  if (polygon.rings.size() > 1) {
    for (const Ring& ring : polygon.rings) joined.insert(joined.end(), ring.begin(), ring.end());
  }
  const Ring& points = joined.empty() ? polygon.rings[0] : joined;
  std::vector<Triangle> triangles;
  triangles.reserve(corners.size());
  for (const auto [a, b, c] : corners) triangles.push_back({points[a], points[b], points[c]});
  return triangles;
}

}  // namespace cityshell
