#pragma once

#include <optional>
#include <string>

#include "adapters/crs/proj.h"

namespace cityshell::crs {

/// Degrees. Areas of use are drawn tightly, and zones are often used a little beyond their edges.
inline constexpr double kAreaMargin = 0.5;

/// Metres. Geometry within this of a point is on the same site.
inline constexpr double kSiteRadius = 2000;

/// Metres. Coordinates beyond this were not measured from a point of the site.
inline constexpr double kMapLikeDistance = 10'000;

inline double planLength(Vec3 v) { return length(Vec2{v.x, v.y}); }

/// Whether geometry at `anchor` is in map coordinates already, so that `toMap` repeats the offset.
bool repeatsOffset(const Transform& toMap, Vec3 anchor);

/// Whether a point of `map`, in metres, lies in or just beside its area of use.
bool isWithinArea(const Definition& map, const Reprojection& toGlobe, Vec3 point);

/// Whether a longitude and latitude do.
bool isWithinArea(const AreaOfUse& area, Vec2 place);

/// If `toMap` puts `anchor` outside the area of `map`: a warning that names the likely cause.
std::optional<std::string> doubtPosition(const Definition& map, const Reprojection& toGlobe,
                                         const Transform& toMap, Vec3 anchor);

}  // namespace cityshell::crs
