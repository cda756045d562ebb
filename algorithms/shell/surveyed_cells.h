#pragma once

#include <map>
#include <span>
#include <vector>

#include "algorithms/openings/aperture.h"
#include "algorithms/shell/survey.h"
#include "algorithms/solid/min_cut.h"

namespace cityshell {

/// m3. Less enclosed air is a crack or a cavity.
inline constexpr double kLeastIndoors = 1.5;

/// Air that sees less than this share of the horizon is walled in.
inline constexpr double kWalledIn = 0.15;

/// m. From the middle of a window to the air on either side, in the thickest wall.
inline constexpr double kThroughWall = 0.5;

/// A building's partition, with what is known of each cell.
struct SurveyedCells {
  const Fabric& fabric;
  std::span<const Aperture> apertures;
  const ElementSet& spaces;
  const Partition& partition;
  const CellMeasures& measures;
  const Survey& survey;

  [[nodiscard]] const CellComplex& complex() const { return partition.complex; }
  [[nodiscard]] double volume(CellId cell) const { return measures.cells[cell].volume; }

  /// The area that each element turns to `cells`, in m2.
  [[nodiscard]] std::map<ElementId, double> linings(std::span<const CellId> cells) const;
};

/// One choice of the inside cells.
struct Cut {
  CellSet inside;
  /// The cells of air among them, leaving out cracks and cavities.
  std::vector<CellId> indoors;
  TriangleScene indoorBoundary;
};

}  // namespace cityshell
