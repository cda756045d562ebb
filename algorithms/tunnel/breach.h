#pragma once

#include <optional>
#include <vector>

#include "algorithms/tunnel/tube.h"
#include "kernel/geometry/convex.h"
#include "kernel/model/solid.h"

// An opening in the side of a solid, as seen along the axis of what enters it.

namespace cityshell::tunnel {

/// A face, seen along an axis.
struct Facet {
  const Polygon* polygon;
  Region seen;
  Regions ahead;  ///< The part of it that is within the contour that looks at it.
  Extent depths;  ///< Of that part, from the frame's origin.
};

/// Nothing unless `face` looks against the axis, and some of it is within `contour`.
std::optional<Facet> facetOf(const Polygon& face, const SectionFrame& frame,
                             const Contour& contour);

/// m, along the axis from `point` of `frame` to the plane of `face`.
double depthAt(const Polygon& face, const SectionFrame& frame, Vec2 point);

/// The facets of `solid` that are near `contour` and within `depths`. Closures are none.
std::vector<Facet> facetsOf(const Solid& solid, const SectionFrame& frame, const Contour& contour,
                            Extent depths);

/// The part of `contour` that `facets` stand across, less a margin at their outline.
Regions coveredPart(const Contour& contour, std::span<const Facet> facets);

struct Breach {
  Ring neck;                     ///< The opening, in the plane of the frame.
  std::vector<Polygon> throat;   ///< The walls from there to the solid, facing out.
  std::vector<Polygon> closure;  ///< Facing into the solid.
};

/// Makes a closure of the part of `solid` that lies ahead of `opening`, which may shrink by some
/// millimetres so that no face is too narrow to be valid. Nothing, and no change, if that fails.
/// \pre The solid stands across all of the opening, between the frame and `reach`.
std::optional<Breach> breach(Solid& solid, const SectionFrame& frame, const Contour& opening,
                             double reach);

}  // namespace cityshell::tunnel
