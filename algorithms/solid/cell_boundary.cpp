#include "algorithms/solid/cell_boundary.h"

#include "kernel/base/parallel.h"

namespace cityshell {

Polygon OuterFacet::polygon(const CellComplex& complex) const {
  Polygon own;
  own.rings.push_back(complex.ring(id));
  return facesOut ? std::move(own) : reversed(std::move(own));
}

std::vector<OuterFacet> facetsAround(const CellComplex& complex, std::span<const CellId> cells) {
  Table<CellId, bool> chosen(complex.cells().count);
  for (const CellId cell : cells) chosen[cell] = true;
  return parallelGather<OuterFacet>(cells.size(), Grain::Coarse, [&](std::size_t i, auto& found) {
    for (const FacetId facet : complex.facetsOf(cells[i])) {
      const CellId other = complex.across(facet, cells[i]);
      if (!other || !chosen[other]) found.push_back({facet, complex.sides(facet).back == cells[i]});
    }
  });
}

TriangleScene sceneAround(const CellComplex& complex, std::span<const CellId> cells) {
  const std::vector<OuterFacet> facets = facetsAround(complex, cells);
  return {facets.size(), [&](std::size_t i) { return facets[i].polygon(complex); }};
}

}  // namespace cityshell
