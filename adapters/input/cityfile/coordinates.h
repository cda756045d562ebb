#pragma once

#include <functional>

#include "adapters/crs/reference_system.h"
#include "kernel/model/city_file.h"

namespace cityshell::cityfile {

/// What the numbers in a file mean.
struct Coordinates {
  /// The local frame, in metres, if the file names no system or one that PROJ does not know.
  crs::ReferenceSystem system;
  bool northFirst = false;  ///< As they are written, whatever the system's official order.
  Vec3 centre;              ///< Of the file: east, north, up.

  /// Between east, north, up and the file's order, either way.
  [[nodiscard]] Vec3 reordered(Vec3 p) const { return northFirst ? Vec3{p.y, p.x, p.z} : p; }
};

/// CityGML is taken to follow the axis order that the name gives and CityJSON to put east first,
/// unless only the other order puts the file within its system's area of use.
Coordinates coordinatesOf(const CityFile& file);

/// Moves every polygon by `toMetres`, which takes east, north and up in the file's units. Places
/// the instances of templates, and closes the rings that end within the snap distance of their
/// start.
void takeToMetres(CityFile& file, const Coordinates& coordinates,
                  const std::function<Vec3(Vec3)>& toMetres);

}  // namespace cityshell::cityfile
