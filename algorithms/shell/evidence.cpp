#include "algorithms/shell/evidence.h"

#include <set>

#include "kernel/base/parallel.h"

namespace cityshell {
namespace {

/// 1/m. Air in a space, or that sees nothing outside at all, is worth more gap than that.
constexpr double kRoom = 2;
/// 1/m. Open air resists being shut in, but weakly, since cells near a gap see out through it.
constexpr double kExposed = -0.1;

// Shares of the rays from a cell that meet nothing.
constexpr double kHiddenView = 0.06;     ///< Of all rays: up to this, air is sheltered.
constexpr double kPorchHorizon = 0.4;    ///< One whole side of a space is open.
constexpr double kPokingHorizon = 0.45;  ///< This part of a space is beyond the envelope.

/// m. The band under a space's top where lintels and beams are.
constexpr double kLintelDepth = 0.5;

/// What the cells of one space see, weighted by volume.
struct Outlook {
  double volume = 0, walledIn = 0, horizon = 0, roofed = 0;
  double top = 0, topWalledIn = 0;
  bool hasOwnWindow = false;  ///< One that leads to no other space.

  [[nodiscard]] bool isWalledIn() const { return walledIn > volume / 2; }

  /// A porch has no need of a window, so this is a room that lacks a wall.
  [[nodiscard]] bool isGlazed() const {
    return hasOwnWindow && roofed > volume / 2 && horizon < kPorchHorizon * volume;
  }

  /// Its walls have large holes, but do run all round it.
  [[nodiscard]] bool isFramed() const {
    return topWalledIn > top / 3 && horizon < kPorchHorizon * volume;
  }
};

std::map<ElementId, Outlook> outlooks(const SurveyedCells& cells) {
  std::map<ElementId, Outlook> spaces;
  for (const CellId cell : cells.complex().cells()) {
    const Sighting& seen = cells.survey[cell];
    if (!seen.space) continue;
    const double volume = cells.volume(cell);
    const double walledIn = seen.horizon < kWalledIn ? volume : 0;
    Outlook& outlook = spaces[seen.space];
    outlook.volume += volume;
    outlook.roofed += volume * seen.roofed;
    outlook.walledIn += walledIn;
    outlook.horizon += volume * seen.horizon;
    const double ceiling = cells.fabric.shapes.sealed(seen.space).bounds().max.z;
    if (cells.measures.cells[cell].centre.z > ceiling - kLintelDepth) {
      outlook.top += volume;
      outlook.topWalledIn += walledIn * seen.roofed;
    }
  }
  const auto onlySpaceAt = [&](const Aperture& aperture) {
    if (aperture.kind != SurfaceKind::Window) return ElementId{};
    const Vec3 centre = aperture.hollow.bounds().centre();
    const Vec3 step = normalized(areaVector(aperture.mouths[0])) * kThroughWall;
    const ElementId before = cells.spaces.at(centre + step);
    const ElementId behind = cells.spaces.at(centre - step);
    return before && behind ? ElementId{} : before ? before : behind;
  };
  for (const ElementId space : parallelMap(cells.apertures, Grain::Coarse, onlySpaceAt)) {
    if (const auto only = spaces.find(space); only != spaces.end())
      only->second.hasOwnWindow = true;
  }
  return spaces;
}

struct IndoorSpaces {
  std::set<ElementId> ids;
  bool areAllThereIs = false;  ///< Walls surround few of them, so only they can give the shape.
};

IndoorSpaces indoorSpaces(const SurveyedCells& cells) {
  IndoorSpaces enclosed;
  IndoorSpaces claimed{{}, true};
  double enclosedVolume = 0;
  double claimedVolume = 0;
  for (const auto& [space, outlook] : outlooks(cells)) {
    const bool isClaimed = !cells.fabric.shapes.element(space).external.value_or(false);
    if (isClaimed) {
      claimed.ids.insert(space);
      claimedVolume += outlook.volume;
    }
    if (outlook.isWalledIn() || (isClaimed && (outlook.isFramed() || outlook.isGlazed()))) {
      enclosed.ids.insert(space);
      enclosedVolume += outlook.volume;
    }
  }
  return enclosedVolume < claimedVolume / 4 ? claimed : enclosed;
}

}  // namespace

Evidence weighEvidence(const SurveyedCells& cells, Diagnostics& diagnostics) {
  const IndoorSpaces spaces = indoorSpaces(cells);
  if (spaces.areAllThereIs) {
    diagnostics.push_back({Outcome::Approximated, "shell-from-spaces",
                           "walls do not surround most spaces, so the shell follows the spaces"});
  }
  Evidence evidence(cells.survey.size());
  for (const CellId cell : cells.complex().cells()) {
    const Sighting& seen = cells.survey[cell];
    const double view = (seen.horizon + seen.sky) / 2;
    const bool isRoom = spaces.ids.contains(seen.space);
    if (seen.material || (isRoom && spaces.areAllThereIs)) {
      evidence[cell] = kMaterial;
    } else if (isRoom && seen.horizon < kPokingHorizon) {
      evidence[cell] = kRoom;
    } else if (view == 0 && !seen.isSoil) {
      evidence[cell] = kRoom * seen.roofed;
    } else if (seen.isSlit) {
      evidence[cell] = kSheltered;
    } else if (view < kHiddenView && !seen.isSoil) {
      evidence[cell] = kSheltered * seen.roofed * (1 - view / kHiddenView);
    } else if (seen.horizon > kWalledIn) {
      evidence[cell] = kExposed;
    }
  }
  return evidence;
}

}  // namespace cityshell
