#include "adapters/crs/plausibility.h"

#include <fmt/core.h>

#include <array>

namespace cityshell::crs {
namespace {

constexpr double kFoot = 0.3048;

}  // namespace

bool repeatsOffset(const Transform& toMap, Vec3 anchor) {
  return planLength(toMap.origin) > 2 * kSiteRadius &&
         planLength(anchor - toMap.origin) < kSiteRadius;
}

bool isWithinArea(const AreaOfUse& area, Vec2 place) {
  const bool eastOfWest = place.x >= area.west - kAreaMargin;
  const bool westOfEast = place.x <= area.east + kAreaMargin;
  return (area.west <= area.east ? eastOfWest && westOfEast : eastOfWest || westOfEast) &&
         place.y >= area.south - kAreaMargin && place.y <= area.north + kAreaMargin;
}

bool isWithinArea(const Definition& map, const Reprojection& toGlobe, Vec3 point) {
  const Vec2 plan = Vec2{point.x, point.y} / map.system.unit;
  const Vec2 place = toGlobe.forward(plan);
  // Far outside, a projection wraps round the earth and may land in the area again.
  return isWithinArea(map.area, place) && length(toGlobe.backward(place) - plan) < 1;
}

std::optional<std::string> doubtPosition(const Definition& map, const Reprojection& toGlobe,
                                         const Transform& toMap, Vec3 anchor) {
  const Vec3 point = toMap.point(anchor);
  if (isWithinArea(map, toGlobe, point)) return {};

  struct Suspect {
    Vec3 origin;  ///< As it would be if this were the cause.
    const char* cause;
  };
  const Vec3 origin = toMap.origin;
  const std::array<Suspect, 6> suspects{{
      {{origin.y, origin.x, origin.z}, "easting and northing are swapped"},
      {origin * kFoot, "the origin is in feet, and was read as metres"},
      {origin / kFoot, "the origin is in metres, and was read as feet"},
      {origin / 1000, "the origin is in millimetres, and was read as metres"},
      {origin * 1000, "the origin is in metres, and was read as millimetres"},
      {origin - toMap.direction({anchor.x, anchor.y, 0}),
       "the geometry is far from the local origin"},
  }};
  std::string advice = planLength(origin) == 0
                           ? "the map conversion has no offset: give one with --origin"
                           : "the zone or the code may be wrong: see --source-crs and --origin";
  for (const auto& [mended, cause] : suspects) {
    if (!isWithinArea(map, toGlobe, toMap.direction(anchor) + mended)) continue;
    advice = fmt::format("perhaps {}: --origin={:.3f},{:.3f},{:.3f} would lie inside", cause,
                         mended.x, mended.y, mended.z);
    break;
  }
  return fmt::format("easting {:.0f} m, northing {:.0f} m is outside the area of {}; {}", point.x,
                     point.y, labelOf(map), advice);
}

}  // namespace cityshell::crs
