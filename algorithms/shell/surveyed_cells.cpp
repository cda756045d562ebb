#include "algorithms/shell/surveyed_cells.h"

#include "kernel/base/parallel.h"

namespace cityshell {

std::map<ElementId, double> SurveyedCells::linings(std::span<const CellId> cells) const {
  using Lining = std::pair<ElementId, double>;
  const std::vector<Lining> all =
      parallelGather<Lining>(cells.size(), Grain::Coarse, [&](std::size_t i, auto& found) {
        for (const FacetId facet : complex().facetsOf(cells[i])) {
          const CellId other = complex().across(facet, cells[i]);
          if (other && survey[other].material)
            found.emplace_back(survey[other].material, measures.areas[facet]);
        }
      });
  std::map<ElementId, double> areas;
  for (const auto& [element, area] : all) areas[element] += area;
  return areas;
}

}  // namespace cityshell
