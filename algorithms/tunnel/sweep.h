#pragma once

#include <vector>

#include "algorithms/tunnel/arrangement.h"
#include "algorithms/tunnel/stations.h"
#include "kernel/model/solid.h"

namespace cityshell::tunnel {

enum class Side { Outside, Bore };

/// The outside of a length of tunnel, or one of its bores.
struct Sweep {
  Side side = Side::Outside;
  IdentityPtr source;
  Stations stations;  ///< At the start, at each bend and at the end.
  bool openStart = true, openEnd = true;
};

/// A sweep for each length of `chain` over which the section stays the same, and for each bore.
/// The first tube lends its facets to the rest, and tubes in line share one stretch.
std::vector<Sweep> sweepsOf(const Chain& chain, Side side, double chordTolerance);

/// Roof, ground, ceiling and floor are told from the walls only where the section has upright
/// sides, as PLATEAU asks. Open ends are closures.
Solid solidOf(const Sweep& sweep);

/// Adds `walls` to the solid of `sweep`, of the kinds that its own would be.
void addWalls(const Sweep& sweep, std::vector<Polygon> walls, Solid& solid);

Box boundsOf(const Sweep& sweep);

/// The prism on `outline` up to the sweep's highest point.
Solid blockOf(const Sweep& sweep, const Polygon& outline);

}  // namespace cityshell::tunnel
