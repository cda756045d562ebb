#pragma once

#include "algorithms/city/derive_city.h"
#include "algorithms/semantics/buildings.h"

namespace cityshell {

struct DerivedBuilding {
  Building building;    ///< With no volumes if nothing in it has a shape.
  bool isOpen = false;  ///< Its shell encloses no air.
};

/// \pre `options.asWritten` is set.
DerivedBuilding deriveBuilding(const ElementShapes& shapes, const BuildingElements& members,
                               const CityOptions& options, Diagnostics& diagnostics);

}  // namespace cityshell
