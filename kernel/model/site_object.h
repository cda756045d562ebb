#pragma once

#include <memory>
#include <vector>

#include "kernel/geometry/polygon.h"
#include "kernel/geometry/transform.h"
#include "kernel/model/identity.h"

namespace cityshell {

/// A shape that many objects have, such as a sleeper's. In metres, about an origin of its own.
using GeometryTemplate = std::shared_ptr<const std::vector<Polygon>>;

/// Something outside any building, as loose polygons.
struct SiteObject {
  enum class Kind {
    Land,
    Relief,  ///< Triangles that face up.
    Generic,
    OutdoorSpace,  ///< Its floor.
    Lining,        ///< A piece of a tunnel that has no place in the tunnel itself.
  };

  Kind kind = Kind::Generic;
  IdentityPtr source;
  std::vector<Polygon> polygons;  ///< Empty for an instance.
  GeometryTemplate shape{};       ///< Null, unless it is an instance. Only generic objects are.
  Transform placement{};          ///< From `shape` to the model's coordinates.

  /// Its own polygons, or those of its template in their place. The latter are not rounded.
  [[nodiscard]] std::vector<Polygon> placedPolygons() const {
    if (!shape) return polygons;
    std::vector<Polygon> placed = *shape;
    for (Polygon& polygon : placed) {
      for (Ring& ring : polygon.rings) {
        for (Vec3& point : ring) point = placement.point(point);
      }
    }
    return placed;
  }

  /// Gives an instance polygons of its own.
  void makeExplicit() {
    if (!shape) return;
    polygons = placedPolygons();
    shape = nullptr;
  }
};

}  // namespace cityshell
