#pragma once

#include <set>
#include <span>

#include "algorithms/elements/fabric.h"
#include "algorithms/openings/aperture.h"
#include "algorithms/shell/ground.h"
#include "algorithms/solid/patchwork.h"

namespace cityshell {

/// Labels the surfaces of a building's shell, and sets its windows and doors into them.
class ShellLabeller {
 public:
  /// `indoors` bounds the building's indoor air.
  ShellLabeller(const Fabric& fabric, std::span<const Aperture> apertures,
                const PolygonScene& indoors, const Ground& ground);

  /// Returns the area of the hairline gaps that took their neighbour's label, in m2.
  double label(Patchwork& patchwork) const;

 private:
  void nameFreeFillers(Patchwork& patchwork) const;
  void nameStoppedGaps(Patchwork& patchwork) const;
  [[nodiscard]] SurfaceKind kindOf(const Patchwork::Region& region, const Patchwork& patchwork,
                                   double foot) const;
  [[nodiscard]] bool isWalkable(const Patchwork::Region& region, const Patchwork& patchwork) const;
  [[nodiscard]] bool isPane(const Patchwork::Patch& patch) const;
  void imprintApertures(const std::set<ElementId>& shown, Patchwork& patchwork) const;

  const Fabric& fabric_;
  std::span<const Aperture> apertures_;
  const PolygonScene& indoors_;
  Ground ground_;
};

}  // namespace cityshell
