#pragma once

#include <proj.h>

#include <array>
#include <memory>
#include <optional>
#include <string>

#include "kernel/geometry/vector.h"

// PROJ's own answers, by the calls that its program cs2cs makes.

namespace cityshell::crs::oracle {

using Object = std::unique_ptr<PJ, decltype(&proj_destroy)>;

inline Object own(PJ* object) { return {object, &proj_destroy}; }

inline Object system(int epsg) {
  return own(proj_create(nullptr, ("EPSG:" + std::to_string(epsg)).c_str()));
}

/// East first. Nothing if PROJ has only a ballpark at `place`, a longitude and latitude.
inline std::optional<Vec2> transform(const Object& from, const Object& to, Vec2 point, Vec2 place) {
  proj_log_level(nullptr, PJ_LOG_NONE);
  const std::unique_ptr<PJ_AREA, decltype(&proj_area_destroy)> area(proj_area_create(),
                                                                    &proj_area_destroy);
  proj_area_set_bbox(area.get(), place.x - 1e-3, place.y - 1e-3, place.x + 1e-3, place.y + 1e-3);
  const std::array<const char*, 2> options{"ALLOW_BALLPARK=NO", nullptr};
  const Object operation = own(
      proj_create_crs_to_crs_from_pj(nullptr, from.get(), to.get(), area.get(), options.data()));
  if (!operation) return {};
  const Object eastFirst = own(proj_normalize_for_visualization(nullptr, operation.get()));
  const PJ_COORD result =
      proj_trans(eastFirst.get(), PJ_FWD, proj_coord(point.x, point.y, 0, HUGE_VAL));
  if (!std::isfinite(result.xy.x)) return {};
  return Vec2{result.xy.x, result.xy.y};
}

}  // namespace cityshell::crs::oracle
