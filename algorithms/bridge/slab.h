#pragma once

#include <vector>

#include "kernel/geometry/plane.h"
#include "kernel/model/solid.h"

namespace cityshell::bridge {

/// A plumb edge of a slab.
struct Post {
  Vec2 at;
  double bottom = 0, top = 0;
};
using Fence = std::vector<Post>;  ///< A closed loop.

/// The solid between two heights that vary along its outline.
struct Slab {
  std::vector<Fence> fences;  ///< The outer one, anticlockwise, then its clockwise holes.
};

/// Without the posts that lie within `tolerance` of the line between others, in plan and in both
/// heights, or of the post before (Douglas and Peucker). A fence that collapses is dropped; if the
/// outer one does, all are.
Slab simplified(const Slab& slab, double tolerance);

/// Top and bottom are one polygon each where they are flat, and else triangles between the posts.
/// \pre `plan` is level, at height zero. Each top is above its bottom.
Solid solidOf(const Slab& slab, const PlaneFrame& plan, const IdentityPtr& source);

}  // namespace cityshell::bridge
