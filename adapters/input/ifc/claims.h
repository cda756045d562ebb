#pragma once

#include <optional>

#include "adapters/input/ifc/associations.h"

namespace cityshell::ifc {

/// The few standard properties that bear on geometry.
struct Claims {
  std::optional<bool> external, demolished, aboveGround, entranceLevel;
};

/// From the standard sets of `object`, or else of its type. Reads nothing else, so it is quick.
Claims readClaims(step::Entity object, const Associations& associations);

}  // namespace cityshell::ifc
