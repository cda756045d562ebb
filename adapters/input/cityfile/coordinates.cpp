#include "adapters/input/cityfile/coordinates.h"

#include "adapters/crs/plausibility.h"
#include "adapters/crs/proj.h"
#include "kernel/geometry/tolerances.h"

namespace cityshell::cityfile {

Coordinates coordinatesOf(const CityFile& file) {
  if (file.extent.empty()) return {};
  const Vec3 centre = file.extent.centre();
  const auto code = file.crsNames.empty() ? std::nullopt : crs::epsgCode(file.crsNames[0]);
  if (!code) return {.centre = centre};
  const crs::Proj proj;
  const std::optional<crs::Definition> definition = proj.define(*code);
  if (!definition) return {.centre = centre};

  const crs::ReferenceSystem& system = definition->system;
  const auto isPlausible = [&](bool northFirst) {
    const Vec2 plan = northFirst ? Vec2{centre.y, centre.x} : Vec2{centre.x, centre.y};
    if (system.geographic) return crs::isWithinArea(definition->area, plan);
    const Vec2 metres = plan * system.unit;
    return crs::isWithinArea(*definition, proj.unproject(*definition), {metres.x, metres.y, 0});
  };
  Coordinates result{system, system.northFirst && file.format.starts_with("CityGML")};
  if (system.northFirst && !isPlausible(result.northFirst) && isPlausible(!result.northFirst)) {
    result.northFirst = !result.northFirst;
  }
  result.centre = result.reordered(centre);
  return result;
}

void takeToMetres(CityFile& file, const Coordinates& coordinates,
                  const std::function<Vec3(Vec3)>& toMetres) {
  for (CityFile::Face& face : file.faces) {
    // The way from the face's own numbers to east, north and up.
    Transform placement = coordinates.northFirst ? Transform{{0, 1, 0}, {1, 0, 0}} : Transform{};
    if (face.anchor) {
      placement = coordinates.system.toMetres(coordinates.reordered(*face.anchor)).inverse();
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
