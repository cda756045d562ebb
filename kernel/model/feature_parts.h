#pragma once

#include <optional>
#include <string>
#include <vector>

#include "kernel/model/identity.h"
#include "kernel/model/solid.h"

// What buildings, tunnels and bridges have in common.

namespace cityshell {

/// What a room, building or tunnel is for, in the codes of PLATEAU's lists. Any part may be empty.
struct Use {
  std::string category{};     ///< CityGML's `class`.
  std::string function{};     ///< Of a building, its `usage`.
  std::optional<int> year{};  ///< Of construction.

  bool operator==(const Use&) const = default;
};

/// An object of the source that is no feature, so that a building or tunnel tells of it.
struct Relative {
  enum class Kind {
    Site,
    Complex,  ///< A building that it is a part of.
    Section,  ///< A building that is a part of it.
    Storey,
  };

  Kind kind = Kind::Site;
  IdentityPtr source;
};

/// The outside of one connected volume. A level that was not asked for is empty.
struct Exterior {
  std::vector<Polygon> footprint;  ///< LOD0
  std::vector<Polygon> roofEdge;   ///< LOD0
  Solid lod1;
  Solid lod2;
  Solid shell;            ///< LOD3 and LOD4
  IdentityPtr section{};  ///< The section of a building that it is the whole of. May be null.
};

/// An element that is written as loose polygons.
struct Fixture {
  enum class Kind { OuterInstallation, InnerInstallation, Furniture };

  Kind kind = Kind::OuterInstallation;
  IdentityPtr source;
  IdentityPtr storey;  ///< May be null.
  IdentityPtr room;    ///< The `space` of the room that it is in. May be null.
  std::vector<Polygon> polygons;
  std::vector<IdentityPtr> joins{};  ///< The spaces of the rooms that a stair, ramp or lift serves.
  /// A wall, slab, column or the like, whole, in a format that has a class for such elements. Its
  /// `kind` only tells whether it is mostly indoors.
  bool isConstructive = false;
  bool isSolid = false;  ///< Its polygons, as they are written, are one valid shell.
};

}  // namespace cityshell
