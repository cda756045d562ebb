#pragma once

#include <span>
#include <vector>

#include "algorithms/solid/cell_complex.h"
#include "kernel/geometry/triangle_scene.h"

namespace cityshell {

/// A facet between a set of cells and the rest.
struct OuterFacet {
  FacetId id;
  bool facesOut = true;  ///< Its plane's normal leaves the set.

  /// Facing out of the set.
  [[nodiscard]] Polygon polygon(const CellComplex& complex) const;
};

/// In the order of the cells.
std::vector<OuterFacet> facetsAround(const CellComplex& complex, std::span<const CellId> cells);

/// Of those facets.
TriangleScene sceneAround(const CellComplex& complex, std::span<const CellId> cells);

}  // namespace cityshell
