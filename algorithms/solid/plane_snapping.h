#pragma once

#include <map>
#include <vector>

#include "algorithms/solid/plane_set.h"
#include "kernel/geometry/polygon.h"

namespace cityshell {

/// Gives faces that nearly share a plane the same one, and makes planes that are nearly level,
/// plumb or parallel exactly so. The first face on a plane fixes it, so offer the largest first.
class PlaneSnapper {
 public:
  /// No vertex moves by more than `tolerance` (m). New planes are added to `planes`.
  PlaneSnapper(PlaneSet& planes, double tolerance);

  /// The plane may face either way. \pre The polygon has an area.
  PlaneId snap(const Polygon& polygon);

 private:
  /// Parallel planes, by their offset along the normal.
  struct Family {
    Vec3 normal;
    std::map<double, PlaneId> planes;
  };

  [[nodiscard]] PlaneId nearestPlane(const Ring& ring, Vec3 normal) const;
  Family& familyOf(const Ring& ring, Vec3 normal);

  PlaneSet& planes_;
  double tolerance_;
  std::vector<Family> families_;
};

}  // namespace cityshell
