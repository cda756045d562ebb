#pragma once

#include <map>

#include "algorithms/solid/solidify.h"
#include "kernel/geometry/polygon_scene.h"

namespace cityshell {

/// Labels a reshaped shell after the original, leaving out its windows and doors.
class Inheritance {
 public:
  /// `scene` holds the shell's polygons. Both must outlive this.
  Inheritance(const Boundary& shell, const PolygonScene& scene);

  /// Each plane face takes the label that lies behind most of it and looks the same way.
  void label(Patchwork& patchwork) const;

 private:
  [[nodiscard]] Label labelOf(const Patchwork::Region& region, const Patchwork& patchwork) const;

  const Boundary& shell_;
  const PolygonScene& scene_;
  std::map<Facing, Label> mainLabels_;
};

}  // namespace cityshell
