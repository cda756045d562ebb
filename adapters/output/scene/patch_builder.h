#pragma once

#include <map>

#include "adapters/output/scene/scene.h"

namespace cityshell::scene {

/// Adds triangles to a patch that has none yet, with each point once.
class PatchBuilder {
 public:
  /// With `flips`, they are turned over.
  explicit PatchBuilder(Patch& patch, bool flips = false) : patch_(patch), flips_(flips) {}

  void add(const Triangle& triangle) {
    Corners corners{numberOf(triangle[0]), numberOf(triangle[1]), numberOf(triangle[2])};
    if (flips_) std::swap(corners[1], corners[2]);
    patch_.triangles.push_back(corners);
  }

  /// False if it gives no triangle.
  bool add(const Polygon& polygon) {
    const std::vector<Triangle> triangles = triangulate(polygon);
    for (const Triangle& triangle : triangles) add(triangle);
    return !triangles.empty();
  }

 private:
  std::uint32_t numberOf(Vec3 point) {
    const auto [entry, isNew] = numbers_.try_emplace(point, patch_.vertices.size());
    if (isNew) patch_.vertices.push_back(point);
    return entry->second;
  }

  Patch& patch_;
  bool flips_;
  std::map<Vec3, std::uint32_t> numbers_;
};

}  // namespace cityshell::scene
