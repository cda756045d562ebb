#include "algorithms/shell/enclosure.h"

#include <algorithm>
#include <set>

#include "algorithms/shell/evidence.h"
#include "algorithms/shell/outliers.h"
#include "algorithms/shell/roofless.h"
#include "algorithms/solid/cell_boundary.h"

namespace cityshell {
namespace {

Cut cutBy(const Evidence& evidence, const SurveyedCells& cells, Cut earlier = {}) {
  Cut cut{minimumCut(cells.partition, cells.measures, evidence, kAreaCost), {}, {}};
  fillVoids(cells.complex(), cut.inside);
  CellSet air(cut.inside.size());
  for (const CellId cell : cells.complex().cells()) {
    air[cell] = cut.inside[cell] && !cells.survey[cell].material;
  }
  for (const std::vector<CellId>& chamber : components(cells.complex(), cells.measures, air)) {
    if (volumeOf(chamber, cells.measures) < kLeastIndoors) break;
    cut.indoors.insert(cut.indoors.end(), chamber.begin(), chamber.end());
  }
  cut.indoorBoundary = cut.indoors == earlier.indoors ? std::move(earlier.indoorBoundary)
                                                      : sceneAround(cells.complex(), cut.indoors);
  return cut;
}

Enclosure keepVolumes(Cut cut, std::set<ElementId> outliers, const SurveyedCells& cells) {
  CellSet indoors(cut.inside.size());
  for (const CellId cell : cut.indoors) indoors[cell] = true;
  std::vector<std::vector<CellId>> kept;
  std::map<ElementId, double> balance;  // m3 within the kept volumes, less that in the others
  for (std::vector<CellId>& volume : components(cells.complex(), cells.measures, cut.inside)) {
    const bool keep = cut.indoors.empty() ? kept.empty()
                                          : std::any_of(volume.begin(), volume.end(),
                                                        [&](CellId cell) { return indoors[cell]; });
    for (const CellId cell : volume) {
      balance[cells.survey[cell].material] += keep ? cells.volume(cell) : -cells.volume(cell);
    }
    if (keep) kept.push_back(std::move(volume));
  }
  for (const auto& [element, within] : balance) {
    if (element && within < 0) outliers.insert(element);
  }
  return {std::move(cut), std::move(kept), {outliers.begin(), outliers.end()}};
}

}  // namespace

Enclosure enclose(const SurveyedCells& cells, double groundLevel, Diagnostics& diagnostics) {
  Evidence evidence = weighEvidence(cells, diagnostics);
  Cut cut = cutBy(evidence, cells);
  const auto revise = [&](const std::vector<CellId>& chosen, double weight) {
    for (const CellId cell : chosen) evidence[cell] = weight;
    if (!chosen.empty()) cut = cutBy(evidence, cells, std::move(cut));
  };
  revise(findRooflessRooms(cells, cut, diagnostics), 2 * kSheltered);  // It may lack a floor too.

  if (cut.indoors.empty()) {
    diagnostics.push_back({Outcome::Doubtful, "nothing-enclosed",
                           "the building encloses no air; its shell is the skin of its elements"});
    Enclosure skin = keepVolumes(std::move(cut), {}, cells);
    skin.isOpen = true;
    return skin;
  }
  const Outliers outliers = findOutliers(cells, cut, groundLevel);
  revise(outliers.cells, -kSheltered);
  return keepVolumes(std::move(cut), {outliers.elements.begin(), outliers.elements.end()}, cells);
}

}  // namespace cityshell
