#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "cityshell/bindings.h"
#include "cityshell/element.h"

namespace cityshell::v1 {

/// A closed loop. The first point is not repeated at the end.
using Ring = std::vector<Point>;

/// A planar face: the outer ring, anticlockwise seen from the front, then its clockwise holes.
using Polygon = std::vector<Ring>;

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

struct MaterialLayer {
  std::string material{};
  double thickness = 0;  ///< m
};

/// What a ray meets that leaves a room square to one of its surfaces.
struct Beyond {
  enum class Kind {
    Outdoors,
    Ground,
    Room,
    Void,   ///< Indoor air that is no room.
    Solid,  ///< Material for over 1.5 m, as at the end of a wall.
  };

  Kind kind = Kind::Solid;
  std::optional<std::size_t> room{};  ///< With `Room`: its index among the building's rooms.
  std::optional<double> thickness{};  ///< m, the length of that ray. None with `Solid`.
  // Of the surface's element, where the source states them:
  std::vector<MaterialLayer> layers{};
  std::optional<double> uValue{};  ///< W/(m2.K)
};

/// Polygons of one kind, from one element.
struct Surface {
  SurfaceKind kind = SurfaceKind::Wall;
  Element element{};  ///< Empty where no element stands.
  /// Empty only for a host that its windows and doors fill wholly.
  std::vector<Polygon> polygons{};
  double area = 0;  ///< m2
  /// Of a window or door: the index of the surface of the same solid that it is set in.
  std::optional<std::size_t> host{};
  std::optional<Beyond> beyond{};  ///< Of a room's surface, with `Options::boundaries`.
};

/// One closed shell. All its polygons face out of it, those of a room too.
struct Solid {
  std::vector<Surface> surfaces{};
  double volume = 0;          ///< m3
  std::vector<int> faults{};  ///< val3dity's error numbers. Empty if it is valid.
};

/// In m, m2 and m3 of the source's own frame. The manual's page on measures defines each.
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
  Element space{};  ///< Has only a guid if the room was derived.
  Element storey{};
  Solid solid{};
  RoomMeasures measures{};
};

/// A window or door, once, however many solids show it.
struct Opening {
  Surface surface{};     ///< As the shell has it, or else its first room. It has no `host`.
  bool inShell = false;  ///< Whether it leads outdoors.
  std::vector<std::size_t> rooms{};  ///< The indices of the building's rooms that it bounds.
};

struct Storey {
  Element element{};
  double elevation = 0;  ///< m, in the source's own frame.
  /// Its plan, level and facing up. Empty for a level that is only a datum.
  std::vector<Polygon> outline{};
  double grossFloorArea = 0;  ///< m2
};

/// Rooms that the author grouped.
struct Zone {
  Element element{};
  std::vector<std::size_t> rooms{};  ///< Indices among the building's rooms.
};

/// An edge of a building's graph of rooms. It can be walked in either direction. An element that
/// joins more than two rooms has one for each pair.
struct WayThrough {
  enum class Kind { Door, Closure, Stair, Ramp, Lift };

  Kind kind = Kind::Door;
  Element element{};  ///< Of a flight, the whole stair. Empty for a closure where nothing stands.
  std::size_t room = 0;                    ///< An index among the building's rooms.
  std::optional<std::size_t> otherRoom{};  ///< Likewise. None if it leads outdoors.
  std::optional<double> clearWidth{};      ///< m, of an upright door.
  Point middle{};

  [[nodiscard]] bool isExit() const { return !otherRoom; }
};

/// An installation, a piece of furniture or a constructive element.
struct ElementShape {
  Element element{};
  std::vector<Polygon> polygons{};
  /// m3. Only a constructive element whose polygons are one valid shell has it.
  std::optional<double> volume{};
  bool isIndoors = false;  ///< Whether most of it is within the shell, or flush with it.
  Element storey{};
  std::optional<std::size_t> room{};  ///< The index of the building's room that it is in.
};

/// A level that was not asked for is empty.
struct Building {
  Element element{};
  /// One for each detached volume, largest first. Empty without LOD3 and LOD4.
  std::vector<Solid> shells{};
  std::vector<Room> rooms{};  ///< Empty without LOD4.
  std::vector<Opening> openings{};
  /// Why a person should check its shell.
  Diagnostics reasons{};
  std::vector<Polygon> footprint{}, roofEdge{};  ///< LOD0
  std::vector<Solid> lod1{}, lod2{};             ///< One for each detached volume, largest first.
  std::vector<Storey> storeys{};   ///< Lowest first. With LOD4 or constructive elements.
  std::vector<Zone> zones{};       ///< LOD4.2
  std::vector<WayThrough> ways{};  ///< Indoor stairs come with LOD4.1.
  std::vector<ElementShape> installations{}, furniture{};
  std::vector<ElementShape> constructiveElements{};  ///< With `Options::constructiveElements`.
  std::optional<BuildingMeasures> measures{};        ///< None if it has no shell.

  /// Its verdict: `sure`, or else `check`.
  [[nodiscard]] bool isSure() const { return reasons.empty(); }
};

}  // namespace cityshell::v1

CITYSHELL_BINDS(Surface, &Surface::kind, &Surface::element, &Surface::polygons, &Surface::area,
                &Surface::host);
CITYSHELL_BINDS(Room, &Room::space, &Room::storey, &Room::solid);
CITYSHELL_BINDS(Building, &Building::element, &Building::shells, &Building::rooms,
                &Building::openings, &Building::reasons);
