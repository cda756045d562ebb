#pragma once

#include <string_view>

#include "adapters/input/mvd/audit.h"

namespace cityshell::mvd {

/// The numbers that one view gives to the concepts of the spatial tree.
struct SpatialRules {
  /// Those of a class's place in the tree, and of its placement. Empty if the view lacks the class.
  struct Level {
    std::string_view parent, placement;
  };

  Level site, building, storey, space;
  std::string_view buildingInProject, containment;
};

/// The tree of sites, buildings, storeys and spaces, their placements, and the elements in them.
void checkSpatialTree(Audit& audit, const SpatialRules& rules);

/// `product` has an IfcLocalPlacement in three dimensions. It is an error to have none only if
/// `product` has a shape.
void checkPlacement(Audit& audit, std::string_view rule, step::Entity product);

}  // namespace cityshell::mvd
