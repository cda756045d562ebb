#pragma once

#include <optional>

#include "adapters/crs/passage.h"
#include "kernel/model/georeference.h"

// What a source states, as a model on a map. `anchor` is always a local point on its geometry.

namespace cityshell::crs {

struct Placed {
  Definition map;
  Transform toMap;  ///< Local metres to metres along the map's axes, in the order of memory.

  /// Local metres to the points that a Passage takes.
  [[nodiscard]] Transform toUnits() const {
    const double unit = map.system.unit;
    return Transform{{1 / unit, 0, 0}, {0, 1 / unit, 0}} * toMap;
  }
};

/// Anticlockwise about the z axis.
Transform turn(double degrees);

/// The rotation that turns the local direction `north` to the y axis, in degrees.
double rotationByNorth(Vec2 north);

/// The direction of east in the plane of a map conversion to `system`, in degrees from its first
/// axis.
double eastOn(const ReferenceSystem& system);

/// The system of `stated`, with its heights. Nothing if PROJ does not know it.
std::optional<Definition> findMap(const Proj& proj, const Georeference::Map& stated);

/// `toMap` for geometry that is in map coordinates already. Its heights may still be local.
Transform withoutOffset(const Transform& toMap, Vec3 anchor);

/// A map conversion cannot mirror, so on a left-handed map it is taken to have the axes exchanged.
Placed onMap(const Proj& proj, const Definition& map, const Transform& conversion, Vec3 anchor,
             Diagnostics& diagnostics);

/// Whether a coordinate operation gives the position, and not a site's attributes.
inline bool isFromOperation(const Georeference::Site& site) {
  return !site.crs.empty() || !site.wellKnownText.empty();
}

/// On a map of its own, with the local x axis at `rotation` degrees from east.
Placed onSite(const Proj& proj, const Georeference::Site& site, double rotation,
              Diagnostics& diagnostics);

}  // namespace cityshell::crs
