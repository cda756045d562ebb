#pragma once

#include <span>

#include "algorithms/elements/fabric.h"
#include "algorithms/openings/aperture.h"
#include "algorithms/solid/patchwork.h"

namespace cityshell {

/// m. The widest gap that a missing wall or floor leaves between two rooms, and the farthest that
/// an element may stand from the room face that it backs.
inline constexpr double kPartitionReach = 0.5;

/// Labels the surfaces of a building's rooms, and sets windows, doors and closures into them.
/// Any thread may use it.
class RoomLabeller {
 public:
  RoomLabeller(const Fabric& fabric, std::span<const Aperture> apertures, const ElementSet& spaces);

  /// `space` is none for a derived room.
  void label(ElementId space, Patchwork& patchwork) const;

  /// Names each piece of a wall, floor or ceiling that was split after its own element.
  void renamePieces(Patchwork& patchwork) const;

 private:
  /// The element that backs the most of a region, if any does.
  [[nodiscard]] ElementId backingOf(const Patchwork::Region& region,
                                    const Patchwork& patchwork) const;
  [[nodiscard]] ElementId materialAlong(Vec3 from, Vec3 direction, double reach) const;
  void nameSurfaces(Patchwork& patchwork) const;
  void openTowards(const Polygon& neighbour, Patchwork& patchwork) const;

  const Fabric& fabric_;
  std::span<const Aperture> apertures_;
  BoxTree apertureTree_;
  const ElementSet& spaces_;
};

}  // namespace cityshell
