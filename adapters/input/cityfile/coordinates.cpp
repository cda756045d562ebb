#include "adapters/input/cityfile/coordinates.h"

#include <algorithm>
#include <cmath>

#include "adapters/crs/plausibility.h"
#include "adapters/crs/proj.h"
#include "adapters/input/cityfile/crs_name.h"
#include "kernel/geometry/tolerances.h"

namespace cityshell::cityfile {
namespace {

/// Metres in a unit of a vertical system. These are all the heights in the EPSG register that are
/// not in metres.
double heightUnitOf(int vertical) {
  switch (vertical) {
    case 5702:
    case 6360:
    case 8052: return 1200.0 / 3937;  // US survey feet
    case 6130:
    case 6131:
    case 6132:
    case 8050:
    case 8228: return 0.3048;
    case 5754: return 0.3048007491;  // British feet of 1936
    default: return 1;
  }
}

/// By the standards, an instance's matrix leads to the file's own units and axis order. In degrees,
/// most writers give metres east and north instead. The instances' size tells which.
bool hasInstancesInMetres(const CityFile& file, const crs::ReferenceSystem& system) {
  constexpr double kWidest = 0.01;  // Too much in degrees, at 1 km, and too little in metres.
  const auto isWide = [](Vec3 offset) { return std::hypot(offset.x, offset.y) > kWidest; };
  const auto isWideInstance = [&](const CityFile::Face& face) {
    const std::vector<Ring>& rings = face.polygon.rings;
    return face.anchor && !rings.empty() && std::ranges::any_of(rings[0], isWide);
  };
  return system.geographic && std::any_of(file.faces.begin(), file.faces.end(), isWideInstance);
}

}  // namespace

Coordinates coordinatesOf(const CityFile& file) {
  if (file.extent.empty()) return {};
  const Vec3 centre = file.extent.centre();
  const auto name = file.crsNames.empty() ? std::nullopt : parseCrsName(file.crsNames[0]);
  if (!name) return {.centre = centre};
  const crs::Proj proj;
  const std::optional<crs::Definition> definition = proj.define(name->horizontal);
  if (!definition) return {.centre = centre};

  crs::ReferenceSystem system = definition->system;
  if (name->vertical != 0) system.heightUnit = heightUnitOf(name->vertical);
  const auto isPlausible = [&](bool northFirst) {
    const Vec2 plan = northFirst ? Vec2{centre.y, centre.x} : Vec2{centre.x, centre.y};
    if (system.geographic) return crs::isWithinArea(definition->area, plan);
    const Vec2 metres = plan * system.unit;
    return crs::isWithinArea(*definition, proj.unproject(*definition), {metres.x, metres.y, 0});
  };
  Coordinates result{system,
                     system.northFirst && !name->eastFirst && file.format.starts_with("CityGML")};
  if (system.northFirst && !isPlausible(result.northFirst) && isPlausible(!result.northFirst)) {
    result.northFirst = !result.northFirst;
  }
  result.centre = result.reordered(centre);
  return result;
}

void takeToMetres(CityFile& file, const Coordinates& coordinates,
                  const std::function<Vec3(Vec3)>& toMetres) {
  const bool inMetres = hasInstancesInMetres(file, coordinates.system);
  for (CityFile::Face& face : file.faces) {
    // The way from the face's own numbers to east, north and up.
    Transform placement = coordinates.northFirst ? Transform{{0, 1, 0}, {1, 0, 0}} : Transform{};
    if (face.anchor) {
      const Vec3 anchor = coordinates.reordered(*face.anchor);
      placement = inMetres ? coordinates.system.toMetres(anchor).inverse()
                           : Transform::translation(anchor) * placement;
      face.anchor.reset();
    }
    for (Ring& ring : face.polygon.rings) {
      for (Vec3& point : ring) point = toMetres(placement.point(point));
    }
    std::erase_if(face.openRings, [&](std::size_t r) {
      Ring& ring = face.polygon.rings[r];
      const bool closes = ring.size() > 1 && distance(ring.front(), ring.back()) < kValidationSnap;
      if (closes) ring.pop_back();
      return closes;
    });
  }
}

}  // namespace cityshell::cityfile
