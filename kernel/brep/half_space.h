#pragma once

#include "kernel/brep/boolean.h"
#include "kernel/brep/route.h"

namespace cityshell {

/// A finite part of `halfSpace` that has all of it that is in or near `box`. Throws GeometryError.
Body partWithin(const HalfSpace& halfSpace, const Box& box, Route route, Diagnostics& diagnostics);

}  // namespace cityshell
