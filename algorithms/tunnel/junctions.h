#pragma once

#include <functional>
#include <vector>

#include "algorithms/tunnel/sweep.h"
#include "kernel/base/diagnostic.h"

namespace cityshell::tunnel {

/// The faces of the linings in a box, with their openings cut. It may give more.
using LiningFaces = std::function<std::vector<Polygon>(const Box&)>;

struct Network {
  std::vector<Solid> solids;    ///< Of each sweep.
  std::vector<Vec3> junctions;  ///< Where a bore passes through the wall of another.
};

/// The solids of `sweeps`. Where a mouth stands at an opening in the side of another tunnel or a
/// shaft, the two outsides meet in one closure, and so do the two bores.
Network joinAtMouths(std::vector<Sweep> sweeps, const LiningFaces& liningIn,
                     Diagnostics& diagnostics);

}  // namespace cityshell::tunnel
