#pragma once

#include <optional>
#include <vector>

#include "kernel/base/diagnostic.h"
#include "kernel/model/feature_parts.h"

namespace cityshell {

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

struct Storey {
  IdentityPtr source;
  double elevation = 0;                    ///< In the local frame.
  std::optional<double> grossFloorArea{};  ///< m2. Zero for a level that is only a datum.
  std::vector<Polygon> outline{};  ///< Level, and facing up. Its area is the gross floor area.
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

}  // namespace cityshell
