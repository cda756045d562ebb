#pragma once

#include <span>
#include <vector>

#include "algorithms/elements/fabric.h"
#include "algorithms/openings/aperture.h"
#include "algorithms/solid/solidify.h"

namespace cityshell {

/// The outer boundary of a building.
struct Shell {
  /// One for each detached volume, largest first. None if the building has no shape.
  std::vector<Boundary> volumes;
  /// Envelope elements that lie wholly or mostly outside it.
  std::vector<ElementId> outliers;
  /// Each body of indoor air that material or doors part from the others, if asked for.
  std::vector<Polyhedron> chambers;
  bool isOpen = false;  ///< It has a shape, but encloses no air.
};

struct ShellOptions {
  double entranceLevel = -Box::kInfinity;  ///< The height of the ground floor, if it is known.
  bool findChambers = false;
  AsWritten asWritten;
};

/// Partitions space by the planes of the envelope, chooses the inside cells by a minimum cut, and
/// labels their boundary. `spaces` are evidence of indoors, but never move a face of the envelope.
Shell buildShell(const Fabric& fabric, std::span<const Aperture> apertures,
                 const ElementSet& spaces, const ShellOptions& options, Diagnostics& diagnostics);

}  // namespace cityshell
