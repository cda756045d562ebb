#pragma once

#include <vector>

#include "algorithms/accuracy/sampling.h"
#include "algorithms/accuracy/source_surfaces.h"

namespace cityshell::accuracy {

/// Tells whether a point on `surfaces` can be seen from outside, past them and past `screens`.
class Sight {
 public:
  explicit Sight(const Surfaces& surfaces, std::vector<Triangle> screens = {});

  /// From any side, or from above or below.
  [[nodiscard]] bool reaches(const Sample& sample) const;
  /// From straight in front of its face.
  [[nodiscard]] bool faces(const Sample& sample) const;

  [[nodiscard]] Vec3 normalAt(const Sample& sample) const;

 private:
  [[nodiscard]] bool isFree(const Sample& sample, Vec3 normal, Vec3 direction) const;

  const Surfaces& surfaces_;
  TriangleTree screens_;
};

}  // namespace cityshell::accuracy
