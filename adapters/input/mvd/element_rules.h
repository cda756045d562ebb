#pragma once

#include <span>
#include <string_view>

#include "adapters/input/mvd/audit.h"

namespace cityshell::mvd {

/// What a view asks of one class: the numbers of its three concepts, and the bodies that it lists.
struct ElementRules {
  std::string_view type, attributes, placement, geometry;
  unsigned bodies;
  /// Those of its parts, if it may be made of parts. It then has no body itself (#CV-2x3-119).
  unsigned partBodies = 0;
};

/// The name, placement and kind of body of each element, by the first of the classes that it is of.
void checkElements(Audit& audit, std::span<const ElementRules> classes);

}  // namespace cityshell::mvd
