#pragma once

#include <vector>

#include "algorithms/elements/element_set.h"

namespace cityshell {

/// Those of `candidates` that serve as walls or roofs whatever their class: they alone hide from
/// the outside a place where a person would stand, in a space or on a slab, or under a roof if
/// there is no slab.
std::vector<ElementId> findCladding(const ElementShapes& shapes, const ElementSet& envelope,
                                    std::span<const ElementId> spaces,
                                    const ElementSet& candidates);

}  // namespace cityshell
