#pragma once

#include <vector>

#include "algorithms/accuracy/outer_fillers.h"
#include "algorithms/accuracy/source_surfaces.h"

namespace cityshell::accuracy {

/// What can be seen of the source from outside: from above, the sides or below.
struct Outside {
  std::vector<Vec3> points;  ///< Each stands for the same area.
  /// Those on the building's body, which is all that LOD1 and LOD2 stand for.
  std::vector<Vec3> bodyPoints;
  std::vector<OuterFiller> fillers;
};

Outside outsideOf(const SourceModel& source, const Surfaces& surfaces);

}  // namespace cityshell::accuracy
