#pragma once

#include <map>
#include <span>
#include <vector>

#include "algorithms/shell/survey.h"
#include "algorithms/solid/min_cut.h"

namespace cityshell {

/// A building's partition, with what is in each cell.
struct SurveyedCells {
  const Fabric& fabric;
  std::span<const Aperture> apertures;
  const Screens& screens;
  const Partition& partition;
  const CellMeasures& measures;
  const Survey& survey;

  [[nodiscard]] const CellComplex& complex() const { return partition.complex; }
  [[nodiscard]] double volume(CellId cell) const { return measures.cells[cell].volume; }
  [[nodiscard]] bool isAir(CellId cell) const {
    return survey[cell].medium != Medium::Material && survey[cell].medium != Medium::Hole;
  }

  /// The part of a facet that air can pass, in m2.
  [[nodiscard]] double gap(FacetId facet) const {
    const auto [front, back] = complex().sides(facet);
    if (!front || !back || !isAir(front) || !isAir(back)) return 0;
    return measures.areas[facet] * (1 - partition.covers[facet].share);
  }

  /// The area that each element turns to `cells`, in m2.
  [[nodiscard]] std::map<ElementId, double> linings(std::span<const CellId> cells) const;
  /// The element that `cell` meets at one of its facets, if any.
  [[nodiscard]] ElementId liningAt(FacetId facet, CellId cell) const;
};

/// One choice of the inside cells.
struct Cut {
  CellSet inside;
  /// The cells of air among them, leaving out cracks and cavities.
  std::vector<CellId> indoors;
  PolygonScene indoorBoundary;
};

}  // namespace cityshell
