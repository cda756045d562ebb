#include "algorithms/shell/roofless.h"

#include <fmt/core.h>

#include "algorithms/solid/cell_boundary.h"
#include "kernel/base/parallel.h"

namespace cityshell {
namespace {

/// m. Lower walls around open sky are parapets.
constexpr double kStoreyHeight = 2;

/// A building lacks its roof if its wells together hold this many times the air of its indoors.
constexpr double kMostlyOpen = 4;

/// Walled-in air that is open to the sky.
struct Well {
  double volume = 0;
  Box bounds;
  double floorArea = 0;  ///< m2 of slab in it.
  int roomWindows = 0;   ///< Rooms look into it through these.
  int outerWindows = 0;  ///< These would have the outdoors on both sides.
  int roomDoors = 0;

  [[nodiscard]] bool isTall() const { return bounds.size().z >= kStoreyHeight; }
};

Well describe(std::span<const CellId> air, const SurveyedCells& cells, const Cut& cut) {
  const TriangleScene boundary = sceneAround(cells.complex(), air);
  Well well{volumeOf(air, cells.measures), boundary.bounds()};
  for (const auto& [element, lining] : cells.linings(air)) {
    if (cells.fabric.shapes.element(element).role == Role::Slab) well.floorArea += lining;
  }
  for (const Aperture& aperture : cells.apertures) {
    const Vec3 centre = aperture.hollow.bounds().centre();
    if (!boundary.isWithin(kThroughWall, centre) || centre.z < well.bounds.min.z) continue;
    const bool hasRoom = cut.indoorBoundary.isWithin(kThroughWall, centre);
    if (aperture.kind == SurfaceKind::Window) ++(hasRoom ? well.roomWindows : well.outerWindows);
    if (aperture.kind == SurfaceKind::Door && hasRoom) ++well.roomDoors;
  }
  return well;
}

bool isRoom(const Well& well) {
  const bool hasFloor = well.floorArea * well.bounds.size().z > well.volume / 2;
  const bool isInnerRoom = well.roomWindows == 0 && well.roomDoors > 0 && hasFloor;
  return isInnerRoom || well.outerWindows > well.roomWindows;
}

}  // namespace

std::vector<CellId> findRooflessRooms(const SurveyedCells& cells, const Cut& cut,
                                      Diagnostics& diagnostics) {
  CellSet walledIn(cells.survey.size());
  for (const CellId cell : cells.complex().cells()) {
    const Sighting& seen = cells.survey[cell];
    walledIn[cell] = !cut.inside[cell] && seen.horizon < kWalledIn && !seen.isSoil;
  }
  auto airs = components(cells.complex(), cells.measures, walledIn);
  std::erase_if(airs,
                [&](const auto& air) { return volumeOf(air, cells.measures) < kLeastIndoors; });
  const std::vector<Well> wells =
      parallelMap(airs, [&](const auto& air) { return describe(air, cells, cut); });
  double openVolume = 0;
  for (const Well& well : wells) openVolume += well.isTall() ? well.volume : 0;
  const bool isRoofless = openVolume > kMostlyOpen * volumeOf(cut.indoors, cells.measures);

  std::vector<CellId> rooms;
  for (std::size_t i = 0; i < airs.size(); ++i) {
    const std::vector<CellId>& air = airs[i];
    const Well& well = wells[i];
    if (!well.isTall() || !(isRoofless || isRoom(well))) continue;
    rooms.insert(rooms.end(), air.begin(), air.end());
    double roofed = 0;
    for (const CellId cell : air) roofed += cells.volume(cell) * cells.survey[cell].roofed;
    if (roofed > well.volume / 2) continue;
    diagnostics.push_back(
        {Outcome::Approximated,
         "roof-missing",
         fmt::format("{:.0f} m3 within walls has no roof, and is closed at their top", well.volume),
         {},
         well.bounds.centre()});
  }
  return rooms;
}

}  // namespace cityshell
