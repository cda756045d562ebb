#pragma once

#include "adapters/crs/proj.h"
#include "kernel/model/georeference.h"

namespace cityshell::crs {

/// Metres on a map for one on the ground, at one place. It may vary with the direction.
struct MapScale {
  double least = 1, most = 1;

  /// Whether a model may be drawn at `scale` there. Survey projections stay within 0.002 of 1, and
  /// no two units of length are as close as this margin.
  [[nodiscard]] bool admits(double scale) const {
    constexpr double kMargin = 0.1;
    return scale > least * (1 - kMargin) && scale < most * (1 + kMargin);
  }
};

/// At `point`, in metres. True scale if that is not within the map's area of use.
MapScale scaleOf(const Definition& map, const Reprojection& toGlobe, Vec3 point);

/// The same for the system that a source states, if PROJ knows it. Loads PROJ.
MapScale scaleOf(const Georeference::Map& stated, Vec3 point);

}  // namespace cityshell::crs
