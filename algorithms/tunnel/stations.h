#pragma once

#include <vector>

#include "kernel/geometry/plane.h"
#include "kernel/geometry/polygon.h"

// The rings that a tunnel's solid passes through, anticlockwise about the way ahead.

namespace cityshell::tunnel {

using Stations = std::vector<Ring>;

/// m. A validator cannot fit a plane to a narrow face that is kilometres long, and over this length
/// the earth curves by only a millimetre.
inline constexpr double kLongestFace = 250;

Vec3 centreOf(const Ring& ring);

Ring projected(Ring ring, Vec3 direction, const Plane& plane);

/// Whether all of `ring` is so far behind `plane` that valid faces fit between them.
bool isBehind(const Ring& ring, const Plane& plane);

/// Cuts `stations` back to `plane`, or carries the last one on to it along `ahead`. False, with
/// nothing changed, unless the first is behind it.
bool endAt(Stations& stations, const Plane& plane, Vec3 ahead);

/// Without those that lie within `tolerance` of the faces between their neighbours.
Stations thinned(const Stations& stations, double tolerance);

/// With more between any two that are farther apart than a face may be long.
Stations subdivided(const Stations& stations);

/// Appends the faces between two stations: quadrilaterals where they are planar, and else
/// triangles. The stations may differ in their vertices.
void addSides(const Ring& from, const Ring& to, std::vector<Polygon>& sides);

}  // namespace cityshell::tunnel
