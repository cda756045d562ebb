#pragma once

#include <string>

#include "adapters/crs/proj.h"

namespace cityshell::crs {

inline const Heights kEllipsoidalHeights{Heights::Kind::Ellipsoidal, "ellipsoidal height"};

/// Those of a vertical system. Unknown, unless it is one and points up.
Heights heightsOf(Library& library, const Object& system);

/// The heights that a source states, by the code or the name of a vertical system or of its datum.
Heights findHeights(const Proj& proj, const std::string& name);

/// Whether a datum's name has a distance from it, as "T.P.+1.134" does.
bool statesOffset(const std::string& name);

/// Whether heights of the one kind can be written as the other with no shift, as far as is known.
bool needNoShift(const Proj& proj, const Heights& from, const Heights& to);

/// The system that says the most of `map` and its heights: the registered compound, or else the
/// pair of codes if both have one unit, or else the map's own.
ReferenceSystem compoundOf(const Proj& proj, const Definition& map);

/// `system` in three dimensions. \pre Its heights are ellipsoidal or levelled.
Object withHeights(const Proj& proj, const Definition& system);

}  // namespace cityshell::crs
