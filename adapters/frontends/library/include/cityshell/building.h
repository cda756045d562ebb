#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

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

/// Polygons of one kind, from one element.
struct Surface {
  SurfaceKind kind = SurfaceKind::Wall;
  Element element{};  ///< Empty where no element stands.
  /// Empty only for a host that its windows and doors fill wholly.
  std::vector<Polygon> polygons{};
  double area = 0;  ///< m2
  /// Of a window or door: the index of the surface of the same solid that it is set in.
  std::optional<std::size_t> host{};
};

/// One closed shell. All its polygons face out of it, those of a room too.
struct Solid {
  std::vector<Surface> surfaces{};
  double volume = 0;          ///< m3
  std::vector<int> faults{};  ///< val3dity's error numbers. Empty if it is valid.
};

struct Room {
  Element space{};  ///< Has only a guid if the room was derived.
  Element storey{};
  Solid solid{};
};

/// A window or door, once, however many solids show it.
struct Opening {
  Surface surface{};     ///< As the shell has it, or else its first room. It has no `host`.
  bool inShell = false;  ///< Whether it leads outdoors.
  std::vector<std::size_t> rooms{};  ///< The indices of the building's rooms that it bounds.
};

struct Building {
  Element element{};
  /// One for each detached volume, largest first. Empty without LOD3 and LOD4.
  std::vector<Solid> shells{};
  std::vector<Room> rooms{};  ///< Empty without LOD4.
  std::vector<Opening> openings{};
  /// Why a person should check its shell.
  Diagnostics reasons{};

  /// Its verdict: `sure`, or else `check`.
  [[nodiscard]] bool isSure() const { return reasons.empty(); }
};

}  // namespace cityshell::v1
