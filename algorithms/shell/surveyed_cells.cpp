#include "algorithms/shell/surveyed_cells.h"

#include "kernel/base/parallel.h"

namespace cityshell {

ElementId SurveyedCells::liningAt(FacetId facet, CellId cell) const {
  const CellId other = complex().across(facet, cell);
  if (other && survey[other].material) return survey[other].material;
  // An open sheet has no material behind it.
  const Cover& cover = partition.covers[facet];
  if (cover.share < 0.5) return {};
  return cover.facingFront ? cover.facingFront : cover.facingBack;
}

std::map<ElementId, double> SurveyedCells::linings(std::span<const CellId> cells) const {
  using Lining = std::pair<ElementId, double>;
  const std::vector<Lining> all =
      parallelGather<Lining>(cells.size(), Grain::Coarse, [&](std::size_t i, auto& found) {
        for (const FacetId facet : complex().facetsOf(cells[i])) {
          const ElementId element = liningAt(facet, cells[i]);
          if (element) found.emplace_back(element, measures.areas[facet]);
        }
      });
  std::map<ElementId, double> areas;
  for (const auto& [element, area] : all) areas[element] += area;
  return areas;
}

}  // namespace cityshell
