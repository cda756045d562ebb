#include "adapters/output/tiles/tile.h"

#include "adapters/crs/proj.h"

namespace cityshell::tiles {

Vec3 earthCentred(Vec3 place) {
  constexpr double kEquatorialRadius = 6378137, kFlattening = 1 / 298.257223563;
  constexpr double kEccentricitySquared = kFlattening * (2 - kFlattening);
  const double longitude = place.x * crs::kDegree;
  const double latitude = place.y * crs::kDegree;
  const double sine = std::sin(latitude);
  const double primeVertical =
      kEquatorialRadius / std::sqrt(1 - kEccentricitySquared * sine * sine);
  const double fromAxis = (primeVertical + place.z) * std::cos(latitude);
  return {fromAxis * std::cos(longitude), fromAxis * std::sin(longitude),
          (primeVertical * (1 - kEccentricitySquared) + place.z) * sine};
}

Vec3 sizeOf(const Box& region) {
  return crs::ReferenceSystem{.geographic = true}
      .toMetres(region.centre())
      .direction(region.size());
}

}  // namespace cityshell::tiles
