#pragma once

#include <vector>

#include "adapters/input/ifc/geometry/reading.h"

namespace cityshell::ifc::geometry {

/// Which of a product's representations give its shape. Those of one kind are parts of a whole.
struct Representations {
  std::vector<Entity> body;  ///< The best that have solids or surfaces, all of one context.
  bool bodyIsReference = false;

  // Of a site, building or space, for when it has no body.
  std::vector<Entity> survey;  ///< Points and break lines of terrain.
  std::vector<Entity> footprint;
  std::vector<Entity> box;

  [[nodiscard]] bool empty() const {
    return body.empty() && survey.empty() && footprint.empty() && box.empty();
  }
};

/// Throws InputError if the product's list of representations is broken.
Representations chooseRepresentations(Entity product);

}  // namespace cityshell::ifc::geometry
