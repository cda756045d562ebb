#include "algorithms/shell/shell.h"

#include <algorithm>
#include <optional>

#include "algorithms/shell/enclosure.h"
#include "algorithms/shell/fins.h"
#include "algorithms/shell/missing_covers.h"
#include "algorithms/shell/shell_labels.h"
#include "algorithms/solid/cell_boundary.h"
#include "algorithms/solid/cylinder_strips.h"
#include "kernel/base/parallel.h"

namespace cityshell {
namespace {

struct Outline {
  std::vector<Face> faces;
  /// Those that no element has, but that hide the sky: panels, and where roofs are missing.
  std::vector<Polygon> screens;
  std::vector<Polygon> missingRoofs;
};

std::vector<Face> facesOf(const ElementSet& set, const ElementShapes& shapes) {
  return parallelGather<Face>(set.ids().size(), Grain::Single, [&](std::size_t i, auto& faces) {
    for (const Polyhedron& solid : shapes.sealed(set.ids()[i]).solids()) {
      for (Polygon& face : withCylindersAsStrips(solid, shapes.chordTolerance())) {
        faces.push_back({std::move(face), set.ids()[i]});
      }
    }
  });
}

Outline outlineOf(const Fabric& fabric, std::span<const Aperture> apertures,
                  const ElementSet& spaces) {
  std::vector<Face> faces = facesOf(fabric.envelope, fabric.shapes);
  std::vector<Polygon> roofs = missingSlopes(faces, fabric);
  std::vector<Polygon> screens = roofs;
  for (Polygon& sheet : wallLevels(faces, fabric)) faces.push_back({std::move(sheet)});
  for (const Polygon& sheet : screens) faces.push_back({sheet});
  for (const Aperture& aperture : apertures) {
    for (const Polygon& panel : aperture.panels) {
      faces.push_back({panel, aperture.source});
      screens.push_back(panel);
    }
  }
  for (Face& face : facesOf(spaces, fabric.shapes)) faces.push_back({std::move(face.polygon)});
  return {std::move(faces), std::move(screens), std::move(roofs)};
}

/// A facet that runs through a column or a mullion is no gap.
void coverWithStructure(Partition& partition, const CellMeasures& measures, const Fabric& fabric) {
  if (fabric.structure.ids().empty()) return;
  parallelFor(partition.covers.size(), Grain::Coarse, [&](std::size_t i) {
    const FacetId facet(i);
    Cover& cover = partition.covers[facet];
    const Vec3 centre = measures.centres[facet];
    const Vec3 step = partition.complex.plane(partition.complex.planeOf(facet)).normal * kPlaneSnap;
    const auto isStopped = [&](Vec3 point) {
      return fabric.structure.at(point + step) || fabric.structure.at(point - step);
    };
    if (cover.share > 0.5 || !isStopped(centre)) return;
    const Ring ring = partition.complex.ring(facet);
    const auto stopped = std::count_if(ring.begin(), ring.end(), [&](Vec3 corner) {
      return isStopped(centre + (corner - centre) * 0.7);
    });
    cover.share =
        std::max(cover.share, static_cast<double>(stopped) / static_cast<double>(ring.size()));
  });
}

std::vector<Polyhedron> chambersOf(const SurveyedCells& cells, const Cut& cut) {
  CellSet air(cut.inside.size());
  for (const CellId cell : cut.indoors) air[cell] = true;
  std::vector<Polyhedron> chambers;
  for (const std::vector<CellId>& chamber : components(cells.complex(), cells.measures, air)) {
    std::vector<Polygon>& faces = chambers.emplace_back().faces;
    for (const OuterFacet& facet : facetsAround(cells.complex(), chamber)) {
      faces.push_back(facet.polygon(cells.complex()));
    }
  }
  return chambers;
}

void reportMissingRoofs(std::span<const Polygon> slopes, const Cut& cut, Diagnostics& diagnostics) {
  for (const Polygon& slope : slopes) {
    if (!cut.indoorBoundary.isWithin(kHairline, centroid(slope))) continue;
    diagnostics.push_back({.outcome = Outcome::Approximated,
                           .code = "roof-missing",
                           .message = "gables have no roof, and are closed on their slope",
                           .place = centroid(slope),
                           .area = area(slope)});
  }
}

/// A window with the outdoors on both sides suggests that part of the building was left open.
void reportStrayWindows(std::span<const Aperture> apertures, const Cut& cut, const Fabric& fabric,
                        Diagnostics& diagnostics) {
  const auto check = [&](std::size_t i, Diagnostics& found) {
    const Aperture& aperture = apertures[i];
    const Box& box = aperture.hollow.bounds();
    const double reach = kThroughWall + length(box.size()) / 2;
    if (aperture.kind != SurfaceKind::Window || cut.indoorBoundary.isWithin(reach, box.centre())) {
      return;
    }
    found.push_back({Outcome::Doubtful, "window-outdoors",
                     "the window has the outdoors on both sides; a wall or roof may be missing",
                     fabric.shapes.element(aperture.source).identity->guid, box.centre()});
  };
  append(diagnostics, parallelGather<Diagnostic>(apertures.size(), Grain::Coarse, check));
}

/// `diagnostics` is this attempt's own.
Shell attempt(const Outline& outline, double snap, const Fabric& fabric,
              std::span<const Aperture> apertures, const ElementSet& spaces,
              const ShellOptions& options, Diagnostics& diagnostics) {
  std::optional<Partition> divided;
  std::optional<Surveyor> surveyor;
  parallelInvoke([&] { divided = partition(outline.faces, snap); },
                 [&] { surveyor.emplace(fabric, outline.screens, spaces); });
  Partition& cells = *divided;
  Shell shell;
  Enclosure enclosure;
  for (int pass = 1;; ++pass) {
    const CellMeasures measures(cells.complex);
    coverWithStructure(cells, measures, fabric);
    const Survey& sightings = surveyor->update(cells.complex, measures);
    const SurveyedCells surveyed{fabric, apertures, spaces, cells, measures, sightings};
    diagnostics.clear();
    enclosure = enclose(surveyed, options.entranceLevel, diagnostics);
    if (pass == 1 && divideFins(cells, measures, sightings, enclosure.cut.inside)) continue;
    if (options.findChambers) shell.chambers = chambersOf(surveyed, enclosure.cut);
    break;
  }

  reportMissingRoofs(outline.missingRoofs, enclosure.cut, diagnostics);
  reportStrayWindows(apertures, enclosure.cut, fabric, diagnostics);
  shell.isOpen = enclosure.isOpen;
  shell.outliers = std::move(enclosure.outliers);
  const ShellLabeller labeller(fabric, apertures, enclosure.cut.indoorBoundary,
                               options.entranceLevel);
  for (std::vector<CellId>& volume : enclosure.volumes) {
    double hairlines = 0;
    const auto label = [&](Patchwork& patchwork) { hairlines = labeller.label(patchwork); };
    shell.volumes.push_back(solidify(cells, std::move(volume), label, options.asWritten));
    if (hairlines > kPlaneSnap * kPlaneSnap) {
      diagnostics.push_back(
          {.code = "hairline-gaps",
           .message = "hairline gaps are closed, as part of the surfaces beside them",
           .area = hairlines});
    }
  }
  return shell;
}

}  // namespace

Shell buildShell(const Fabric& fabric, std::span<const Aperture> apertures,
                 const ElementSet& spaces, const ShellOptions& options, Diagnostics& diagnostics) {
  const Outline outline = outlineOf(fabric, apertures, spaces);
  if (outline.faces.empty()) return {};
  Shell shell;
  Diagnostics notes;
  for (const double snap : kSnaps) {
    shell = attempt(outline, snap, fabric, apertures, spaces, options, notes);
    if (snap > kPlaneSnap) notes.push_back(coarseSnapping(snap));
    const auto isValid = [](const Boundary& volume) { return volume.faults.empty(); };
    if (std::all_of(shell.volumes.begin(), shell.volumes.end(), isValid)) break;
  }
  append(diagnostics, notes);
  return shell;
}

}  // namespace cityshell
