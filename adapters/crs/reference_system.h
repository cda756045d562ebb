#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "kernel/geometry/transform.h"

namespace cityshell::crs {

/// Exchanges x and y.
inline constexpr Transform kSwap{{0, 1, 0}, {1, 0, 0}};

/// What the coordinates of a city model mean. In memory a point is east, north, up, as GIS programs
/// have it. The few systems with an axis to the west keep their official order. By default: the
/// local frame, in metres.
struct ReferenceSystem {
  int epsg = 0;             ///< Zero in the local frame.
  bool geographic = false;  ///< Longitude and latitude, in degrees or grads.
  bool northFirst = false;  ///< The official axis order, which GML follows.
  double unit = 1;          ///< Metres in a unit of easting and northing, or degrees.
  double heightUnit = 1;    ///< Metres in a unit of height.
  int verticalEpsg = 0;     ///< Of the heights, where no one code stands for the two systems.
  Transform axes{};         ///< Where the axes point, in east, north and up.

  /// Then a shape's coordinates are those of its mirror image.
  [[nodiscard]] bool isLeftHanded() const { return axes.determinant() < 0; }

  /// Between the order in memory and the official one, either way.
  [[nodiscard]] Transform officialOrder() const { return northFirst ? kSwap : Transform{}; }

  /// Decimals of a written coordinate: steps of 0.1 mm, or finer.
  [[nodiscard]] int decimals(int axis) const { return geographic && axis < 2 ? 10 : 4; }
  [[nodiscard]] Vec3 round(Vec3 point) const;

  /// Takes the points around `near` to metres from it, as a validator measures them.
  [[nodiscard]] Transform toMetres(Vec3 near) const;

  /// "EPSG:6697", or "local".
  [[nodiscard]] std::string name() const;
  /// As GML names it, with `verticalEpsg`. \pre It is not the local frame.
  [[nodiscard]] std::string srsName() const;
};

/// The codes in "EPSG:6677", "6677", "EPSG:6677+6695", or an OGC URN or URI.
std::vector<int> epsgCodes(std::string_view name);

/// The first of them.
std::optional<int> epsgCode(std::string_view name);

/// Nothing, unless PROJ knows `epsg` as a projected or geographic system. Loads PROJ.
std::optional<ReferenceSystem> lookUp(int epsg);

}  // namespace cityshell::crs
