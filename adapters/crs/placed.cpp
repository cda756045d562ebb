#include "adapters/crs/placed.h"

#include <fmt/core.h>

#include "adapters/crs/heights.h"
#include "adapters/crs/plausibility.h"

namespace cityshell::crs {

Transform turn(double degrees) {
  const double cosine = std::cos(degrees * kDegree);
  const double sine = std::sin(degrees * kDegree);
  return {{cosine, sine, 0}, {-sine, cosine, 0}};
}

double rotationByNorth(Vec2 north) { return std::atan2(north.x, north.y) / kDegree; }

double eastOn(const ReferenceSystem& system) {
  const Vec3 east = (system.isLeftHanded() ? system.axes * kSwap : system.axes).inverse().x;
  return std::atan2(east.y, east.x) / kDegree;
}

std::optional<Definition> findMap(const Proj& proj, const Georeference::Map& stated) {
  std::optional<Definition> map = proj.find(stated.crs, stated.wellKnownText);
  if (!map || map->heights.kind != Heights::Kind::Unstated) return map;
  const std::vector<int> codes = epsgCodes(stated.crs);
  if (codes.size() > 1 && codes[1] != codes[0]) {
    map->heights = findHeights(proj, fmt::format("EPSG:{}", codes[1]));
  } else {
    map->heights = findHeights(proj, stated.verticalDatum);
  }
  return map;
}

Transform withoutOffset(const Transform& toMap, Vec3 anchor) {
  const double height = toMap.origin.z;
  const bool heightRepeats = std::abs(anchor.z - height) < std::abs(anchor.z);
  return Transform::translation({0, 0, heightRepeats ? 0 : height});
}

Placed onMap(const Proj& proj, const Definition& map, const Transform& conversion, Vec3 anchor,
             Diagnostics& diagnostics) {
  if (!map.system.isLeftHanded()) return {map, conversion};
  const Reprojection toGlobe = proj.unproject(map);
  const Transform exchanged = kSwap * conversion;
  Transform official = exchanged;
  official.origin = conversion.origin;
  if (isWithinArea(map, toGlobe, exchanged.point(anchor)) ||
      !isWithinArea(map, toGlobe, official.point(anchor))) {
    return {map, exchanged};
  }
  diagnostics.push_back(
      {Outcome::Doubtful, "left-handed-map",
       fmt::format("{} is left-handed, and the origin is in its official order, which no map "
                   "conversion can have; check the rotation, and give --rotation if it is wrong",
                   map.title)});
  return {map, official};
}

Placed onSite(const Proj& proj, const Georeference::Site& site, double rotation,
              Diagnostics& diagnostics) {
  std::optional<Definition> globe;
  if (isFromOperation(site)) {
    globe = findMap(proj, {.crs = site.crs, .wellKnownText = site.wellKnownText});
    if (!globe) {
      diagnostics.push_back(
          {Outcome::Doubtful, "unknown-crs",
           fmt::format(
               "PROJ does not know the system '{}' of the file's latitude and longitude, so "
               "WGS 84 is taken; on an older datum they are hundreds of metres off",
               site.crs)});
    }
  }
  if (!globe) globe = proj.wgs84();
  return {proj.mapAround(*globe, {site.longitude, site.latitude}),
          Transform::translation({0, 0, site.elevation}) * turn(rotation) *
              Transform::translation(-site.origin)};
}

}  // namespace cityshell::crs
