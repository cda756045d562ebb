#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "kernel/geometry/box_tree.h"
#include "kernel/geometry/polygon.h"
#include "kernel/geometry/triangulation.h"

namespace cityshell {

/// Polygons, indexed for rays and distances. Any thread may query it.
class TriangleScene {
 public:
  struct Hit {
    double distance = 0;
    std::size_t polygon = 0;  ///< Position in the input.
    bool fromBehind = false;
  };

  TriangleScene() = default;
  explicit TriangleScene(std::span<const Polygon> polygons);
  /// Of `count` polygons that are made, on any thread, as they are needed.
  TriangleScene(std::size_t count, const std::function<Polygon(std::size_t)>& polygon);
  explicit TriangleScene(std::span<const Polygon* const> polygons);

  [[nodiscard]] Box bounds() const { return tree_.bounds(); }

  // A ray's direction is a unit vector.
  [[nodiscard]] bool blocks(Vec3 from, Vec3 direction, double reach = Box::kInfinity) const;
  [[nodiscard]] std::optional<Hit> firstHit(Vec3 from, Vec3 direction,
                                            double reach = Box::kInfinity) const;
  /// Nearest first. A ray through an edge hits both its triangles.
  [[nodiscard]] std::vector<Hit> allHits(Vec3 from, Vec3 direction) const;

  /// By the winding number. \pre The polygons bound solids, which may overlap, and face outwards.
  [[nodiscard]] bool encloses(Vec3 point) const;

  [[nodiscard]] bool isWithin(double reach, Vec3 point) const;

 private:
  struct Part {
    Triangle triangle;
    std::size_t polygon = 0;
  };

  /// `polygonAt(i)` gives a polygon, or a reference to one.
  template <class PolygonAt>
  void build(std::size_t count, const PolygonAt& polygonAt);

  /// Calls `visit(hit)` for hits within `reach`, which it may shorten, until it returns false.
  template <class Visit>
  void trace(Vec3 from, Vec3 direction, const double& reach, const Visit& visit) const;

  std::vector<Part> parts_;
  BoxTree tree_;
};

}  // namespace cityshell
