#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "kernel/geometry/polygon.h"
#include "kernel/model/identity.h"

namespace cityshell {

/// CityGML's boundary surfaces and openings.
enum class SurfaceKind {
  Wall,
  Roof,
  Ground,
  OuterFloor,
  OuterCeiling,
  Closure,
  InteriorWall,
  Floor,
  Ceiling,
  Window,
  Door,
};

constexpr bool isOpening(SurfaceKind kind) {
  return kind == SurfaceKind::Window || kind == SurfaceKind::Door;
}

/// What a ray meets that leaves a room square to one of its surfaces.
struct Beyond {
  enum class Kind {
    Outdoors,
    Ground,
    Room,
    Void,   ///< Indoor air that is no room.
    Solid,  ///< Nothing but material, for as far as is looked.
  };

  Kind kind = Kind::Solid;
  IdentityPtr room{};    ///< The `space` of that room, which may be the one that the ray left.
  double thickness = 0;  ///< m, the mean way there. Means nothing for `Solid`.
};

/// Polygons of one kind, from one element.
struct Surface {
  SurfaceKind kind = SurfaceKind::Wall;
  IdentityPtr source;  ///< Null where no element stands.
  /// Empty only for a host that its windows and doors fill wholly.
  std::vector<Polygon> polygons;

  // Of a window or door:
  std::optional<std::size_t> host{};  ///< The surface of the same solid that it is set in.
  IdentityPtr opening{};              ///< Its opening element, if it has one.

  std::vector<IdentityPtr> joins{};    ///< The spaces of the rooms that a door or closure leads to.
  std::optional<double> clearWidth{};  ///< m, of a door.
  std::optional<Beyond> beyond{};      ///< Of a room's surface, if asked for.
};

/// One closed shell. All its polygons face out of it, those of a room too.
struct Solid {
  std::vector<Surface> surfaces;
  /// The fingerprint of written polygons that were found valid, which need no second test.
  std::optional<std::uint64_t> validAs{};

  /// Surface by surface.
  [[nodiscard]] std::vector<Polygon> polygons() const {
    std::vector<Polygon> all;
    for (const Surface& surface : surfaces) {
      all.insert(all.end(), surface.polygons.begin(), surface.polygons.end());
    }
    return all;
  }
};

}  // namespace cityshell
