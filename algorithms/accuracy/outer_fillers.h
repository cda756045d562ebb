#pragma once

#include <vector>

#include "algorithms/accuracy/source_surfaces.h"

namespace cityshell::accuracy {

/// A window or door that is in the outside of its building.
struct OuterFiller {
  ElementId element;         ///< With all its parts.
  std::vector<Vec3> points;  ///< On what is seen of its face.
};

/// To be seen from outside is not enough: where a source has no roof, no floor or no bodies for its
/// windows, its inner doors are seen too. So the ground and those windows hide what is behind
/// them, and so does a room, unless the door is seen from straight ahead: a space may be a porch.
std::vector<OuterFiller> outerFillers(const SourceModel& source, const Surfaces& surfaces);

}  // namespace cityshell::accuracy
