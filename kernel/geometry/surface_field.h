#pragma once

#include <functional>
#include <span>
#include <vector>

#include "kernel/geometry/triangulation.h"

namespace cityshell {

/// A quantity over a surface, linear on each triangle. A vertex may lie on another triangle's edge.
struct SurfaceField {
  std::vector<Vec3> vertices;
  std::vector<double> values;  ///< At each vertex.
  std::vector<Corners> triangles;
};

/// Samples `quantity` by halving triangles across their longest edges, down to the area `grain`.
/// Halves are joined again where interpolation gives their samples to within `tolerance` at each
/// step, so the field is fine only where the quantity bends. \pre `grain` is positive.
SurfaceField sampleField(std::span<const Vec3> vertices, std::span<const Corners> triangles,
                         const std::function<double(Vec3)>& quantity, double grain,
                         double tolerance);

}  // namespace cityshell
