#pragma once

#include <vector>

#include "kernel/model/feature_parts.h"
#include "kernel/model/lods.h"

namespace cityshell::bridge {

/// The faces that a bridge's coarse levels follow.
struct Faces {
  std::vector<Polygon> deck;
  std::vector<Polygon> girders;
  std::vector<Box> structure;  ///< Of each element that stands above the foundations.
};

/// An exterior for each piece of the plan of deck and girders, the largest first. LOD0 is that
/// plan, at the level of the lowest structure under it. LOD1 is its prism, up to the highest. LOD2
/// reaches from the top of the deck to the underside of the girders. Throws GeometryError.
std::vector<Exterior> coarseLevels(const Faces& faces, const Lods& lods, const IdentityPtr& source);

}  // namespace cityshell::bridge
