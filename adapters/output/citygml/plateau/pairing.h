#pragma once

#include "adapters/output/citygml/plateau/ifc_classes.h"
#include "kernel/model/city_model.h"

// Which of i-UR's Ifc classes may describe an element on which feature, by the class tables of the
// standard. Null where none may: the edge of a slab is a WallSurface, but the slab is no wall.

namespace cityshell::citygml::plateau {

const IfcClass* classFor(SurfaceKind kind, const Identity& element);
const IfcClass* classFor(Fixture::Kind kind, const Identity& element);

}  // namespace cityshell::citygml::plateau
