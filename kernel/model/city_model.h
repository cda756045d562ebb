#pragma once

#include <optional>
#include <string>
#include <vector>

#include "kernel/base/diagnostic.h"
#include "kernel/model/identity.h"
#include "kernel/model/solid.h"

namespace cityshell {

/// What LOD4 holds: rooms; also indoor stairs, ramps, lifts and columns; also everything else.
enum class Interior { None, Lod40, Lod41, Lod42 };

/// PLATEAU's size thresholds for LOD3. The last keeps everything.
enum class Detail { Lod30, Lod31, Lod32, Lod33 };

/// The levels of detail that a model holds.
struct Lods {
  bool lod0 = false, lod1 = false, lod2 = false, lod3 = true;
  Interior lod4 = Interior::Lod41;

  /// LOD4 holds all of LOD3.
  [[nodiscard]] bool showShell() const { return lod3 || lod4 != Interior::None; }
};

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

/// In metres, m2 and m3, as docs/measures.md defines them.
struct BuildingMeasures {
  double volume = 0, volumeAboveGround = 0;
  double footprintArea = 0, envelopeArea = 0, windowArea = 0;
  std::optional<double> grossFloorArea{};  ///< None if no storey is a floor.
};

/// Likewise.
struct RoomMeasures {
  double volume = 0, floorArea = 0, clearHeight = 0;
};

struct Room {
  IdentityPtr space;   ///< For a derived room, made up: it has a guid and no class.
  IdentityPtr storey;  ///< May be null.
  Solid solid;
  bool derived = false;  ///< Found in the enclosed air of a model that has no spaces.
  Use use{};
  std::optional<RoomMeasures> measures{};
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
};

struct Storey {
  IdentityPtr source;
  double elevation = 0;                    ///< In the local frame.
  std::optional<double> grossFloorArea{};  ///< m2. Zero for a level that is only a datum.
};

struct RoomGroup {
  IdentityPtr source;
  std::vector<IdentityPtr> rooms;  ///< The `space` of each.
};

struct Building {
  IdentityPtr source;
  IdentityPtr site;  ///< May be null.
  /// Largest first. With more than one, each is a building part.
  std::vector<Exterior> volumes;
  std::vector<Storey> storeys;  ///< Lowest first.
  std::vector<Room> rooms;
  std::vector<Fixture> fixtures;
  std::vector<RoomGroup> zones;
  Use use{};
  std::vector<Relative> relatives{};
  double groundLevel = 0;  ///< In the local frame.
  /// Why a person should check its shell. With none, its verdict is `sure`.
  Diagnostics doubts{};
  std::optional<BuildingMeasures> measures{};  ///< None if it has no shell.
};

/// A segment of a tunnel's ring, a length of its lining, or a wall of a shaft.
struct LiningPiece {
  IdentityPtr source;
  IdentityPtr ring;                 ///< May be null.
  Solid solid{};                    ///< Its surfaces' kinds mean nothing.
  std::vector<Polygon> polygons{};  ///< Instead, where its body is not one solid.
};

/// A tunnel, or a shaft.
struct Tunnel {
  IdentityPtr source;
  /// One for each unbroken length of one section. With more than one, each is a tunnel part.
  std::vector<Exterior> parts{};
  std::vector<Solid> hollows{};  ///< LOD4
  std::vector<Fixture> fixtures{};
  std::vector<LiningPiece> pieces{};  ///< LOD4.2
  Use use{};
  std::vector<Relative> relatives{};
};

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
  std::vector<Polygon> polygons;
};

/// The result of a conversion. Objects refer to each other by the address of their Identity,
/// since guids repeat in real files.
struct CityModel {
  IdentityPtr project;
  Lods lods;
  std::vector<Building> buildings;
  std::vector<SiteObject> siteObjects;
  std::vector<Tunnel> tunnels{};
};

}  // namespace cityshell
