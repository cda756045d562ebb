#include "adapters/crs/map_scale.h"

#include "adapters/crs/plausibility.h"

namespace cityshell::crs {

MapScale scaleOf(const Definition& map, const Reprojection& toGlobe, Vec3 point) {
  if (map.system.geographic || !isWithinArea(map, toGlobe, point)) return {};
  const Vec2 plan = Vec2{point.x, point.y} / map.system.unit;
  const Vec2 place = toGlobe.forward(plan);
  const Transform toDegrees =
      ReferenceSystem{.geographic = true}.toMetres({place.x, place.y, 0}).inverse();
  const auto scaleAlong = [&](Vec3 metre) {
    const Vec3 beside = toDegrees.point(metre);
    return length(toGlobe.backward({beside.x, beside.y}) - toGlobe.backward(place)) *
           map.system.unit;
  };
  const double east = scaleAlong({1, 0, 0});
  const double north = scaleAlong({0, 1, 0});
  if (!std::isfinite(east + north)) return {};
  return {std::min(east, north), std::max(east, north)};
}

MapScale scaleOf(const Georeference::Map& stated, Vec3 point) {
  if (stated.crs.empty() && stated.wellKnownText.empty()) return {};
  const Proj proj;
  const std::optional<Definition> map = proj.find(stated.crs, stated.wellKnownText);
  return map ? scaleOf(*map, proj.unproject(*map), point) : MapScale{};
}

}  // namespace cityshell::crs
