#pragma once

#include <vector>

#include "adapters/input/ifc/associations.h"
#include "adapters/input/ifc/units.h"
#include "kernel/model/identity.h"

namespace cityshell::ifc {

/// The property sets and quantities of `object` and of its type, by name, in SI units. Where both
/// have a property, the object's holds; where one has two values for a name, the second is
/// "Name (2)". The parts of a complex or bounded property are named
/// "Whole.Part", and the items of a list are joined by ", ". What cannot be read stands as a
/// property "Unreadable #12" that names its type. A part of another element has that one's
/// standard sets too, as "Whole.Pset_RoofCommon".
std::vector<PropertySet> readPropertySets(step::Entity object, const Units& units,
                                          const Associations& associations);

}  // namespace cityshell::ifc
