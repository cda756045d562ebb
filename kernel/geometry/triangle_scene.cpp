#include "kernel/geometry/triangle_scene.h"

#include <algorithm>

#include "kernel/base/parallel.h"
#include "kernel/geometry/closest_point.h"
#include "kernel/geometry/convex.h"
#include "kernel/geometry/ray.h"

namespace cityshell {
namespace {

/// As a share of a triangle's size: how far it is widened, so that no ray slips between two.
constexpr double kSeam = 1e-9;

}  // namespace

template <class PolygonAt>
void TriangleScene::build(std::size_t count, const PolygonAt& polygonAt) {
  parts_ = parallelGather<Part>(count, Grain::Coarse, [&](std::size_t i, std::vector<Part>& parts) {
    forEachConvexPiece(polygonAt(i), [&](std::span<const Vec3> piece) {
      for (std::size_t k = 2; k < piece.size(); ++k) {
        parts.push_back({{piece[0], piece[k - 1], piece[k]}, i});
      }
    });
  });
  tree_ = BoxTree(parallelMap(parts_, Grain::Fine, [](const Part& part) {
    return cityshell::bounds(part.triangle).grown(kSeam);
  }));
}

TriangleScene::TriangleScene(std::span<const Polygon> polygons) {
  build(polygons.size(), [&](std::size_t i) -> const Polygon& { return polygons[i]; });
}

TriangleScene::TriangleScene(std::span<const Polygon* const> polygons) {
  build(polygons.size(), [&](std::size_t i) -> const Polygon& { return *polygons[i]; });
}

TriangleScene::TriangleScene(std::size_t count,
                             const std::function<Polygon(std::size_t)>& polygon) {
  build(count, polygon);
}

template <class Visit>
void TriangleScene::trace(Vec3 from, Vec3 direction, const double& reach,
                          const Visit& visit) const {
  const Ray ray(from, direction);
  const auto crosses = [&](const Box& box) { return ray.meets(box, reach); };
  // Moller and Trumbore, "Fast, minimum storage ray/triangle intersection" (1997).
  tree_.search(crosses, [&](std::uint32_t index) {
    const Triangle& t = parts_[index].triangle;
    const Vec3 p = cross(direction, t[2] - t[0]);
    const double det = dot(t[1] - t[0], p);
    if (det == 0) return true;
    const Vec3 q = cross(from - t[0], t[1] - t[0]);
    const double u = dot(from - t[0], p) / det;
    const double v = dot(direction, q) / det;
    const double along = dot(t[2] - t[0], q) / det;
    if (u < -kSeam || v < -kSeam || u + v > 1 + kSeam || along < 0 || along > reach) return true;
    return visit(Hit{along, parts_[index].polygon, det < 0});
  });
}

bool TriangleScene::blocks(Vec3 from, Vec3 direction, double reach) const {
  bool blocked = false;
  trace(from, direction, reach, [&](const Hit&) {
    blocked = true;
    return false;
  });
  return blocked;
}

std::optional<TriangleScene::Hit> TriangleScene::firstHit(Vec3 from, Vec3 direction,
                                                          double reach) const {
  std::optional<Hit> first;
  trace(from, direction, reach, [&](const Hit& hit) {
    first = hit;
    reach = hit.distance;
    return true;
  });
  return first;
}

std::vector<TriangleScene::Hit> TriangleScene::allHits(Vec3 from, Vec3 direction) const {
  std::vector<Hit> hits;
  trace(from, direction, Box::kInfinity, [&](const Hit& hit) {
    hits.push_back(hit);
    return true;
  });
  std::stable_sort(hits.begin(), hits.end(),
                   [](const Hit& a, const Hit& b) { return a.distance < b.distance; });
  return hits;
}

bool TriangleScene::encloses(Vec3 point) const {
  if (!bounds().contains(point)) return false;
  // Askew, so that the ray meets no edge of a regular shape.
  const Vec3 direction = normalized({0.2718281828, 0.3141592653, 0.9096326795});
  int winding = 0;
  trace(point, direction, Box::kInfinity, [&](const Hit& hit) {
    winding += hit.fromBehind ? 1 : -1;
    return true;
  });
  return winding > 0;
}

bool TriangleScene::isWithin(double reach, Vec3 point) const {
  const Box around = Box{point, point}.grown(reach);
  bool found = false;
  tree_.search([&](const Box& box) { return box.overlaps(around); },
               [&](std::uint32_t index) {
                 found = distance(point, closestPoint(point, parts_[index].triangle)) <= reach;
                 return !found;
               });
  return found;
}

}  // namespace cityshell
