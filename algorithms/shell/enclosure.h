#pragma once

#include <vector>

#include "algorithms/shell/surveyed_cells.h"

namespace cityshell {

/// Which cells a building encloses.
struct Enclosure {
  Cut cut;
  /// The cells of each connected volume that holds indoor air, largest first. If none does, of
  /// the largest.
  std::vector<std::vector<CellId>> volumes;
  /// Envelope elements that lie wholly or mostly outside those, in rising order.
  std::vector<ElementId> outliers;
  bool isOpen = false;  ///< It encloses no air, so its volume is the skin of its elements.
};

/// Cuts by the evidence, and again if that shows a missing roof or things that belong to the site.
Enclosure enclose(const SurveyedCells& cells, double groundLevel, Diagnostics& diagnostics);

}  // namespace cityshell
