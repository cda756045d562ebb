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
  Screens screens;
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

/// If most openings in the walls are empty, the source leaves its windows and doors to another
/// model. Otherwise an empty one is meant as a way through.
std::vector<const Aperture*> holesAmong(std::span<const Aperture> apertures,
                                        const ElementShapes& shapes) {
  std::vector<const Aperture*> holes;
  std::size_t filled = 0;
  for (const Aperture& aperture : apertures) {
    if (isOpening(aperture.kind)) {
      ++filled;
    } else if (shapes.element(shapes.element(aperture.source).host).role == Role::Wall) {
      holes.push_back(&aperture);
    }
  }
  if (holes.size() <= filled) holes.clear();
  return holes;
}

Outline outlineOf(const ShellInput& input) {
  const Fabric& fabric = input.fabric;
  std::vector<Face> faces = facesOf(fabric.envelope, fabric.shapes);
  Screens screens{.holes = holesAmong(input.apertures, fabric.shapes),
                  .slopes = missingSlopes(faces, fabric)};
  std::vector<Polygon> sheets = wallLevels(faces, fabric);
  std::ranges::move(dripLines(faces, fabric), std::back_inserter(sheets));
  for (Polygon& sheet : sheets) faces.push_back({std::move(sheet)});
  for (const Polygon& sheet : screens.slopes) faces.push_back({sheet});
  for (const Aperture& aperture : input.apertures) {
    for (const Polygon& panel : aperture.panels) {
      faces.push_back({panel, aperture.source});
      screens.panels.push_back(panel);
    }
  }
  for (Face& face : facesOf(input.spaces, fabric.shapes))
    faces.push_back({std::move(face.polygon)});
  return {std::move(faces), std::move(screens)};
}

/// A facet that runs through a column or a mullion is no gap.
void coverWithStructure(std::span<const FacetId> facets, Partition& partition,
                        const CellMeasures& measures, const Fabric& fabric) {
  if (fabric.structure.ids().empty()) return;
  parallelFor(facets.size(), Grain::Coarse, [&](std::size_t i) {
    const FacetId facet = facets[i];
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
      faces.push_back({{facet.ring(cells.complex())}});
    }
  }
  return chambers;
}

/// Refines `cells` where the cut shows fins.
Enclosure encloseIn(Partition& cells, Surveyor& surveyor, const Outline& outline,
                    const ShellInput& input, Shell& shell) {
  CellMeasures measures(cells.complex);
  std::size_t known = 0;
  for (int pass = 1;; ++pass) {
    const std::vector<FacetId> fresh = cells.complex.changedSince(known);
    known = cells.complex.facets().count;
    if (pass > 1) measures.update(cells.complex, fresh);
    coverWithStructure(fresh, cells, measures, input.fabric);
    const Survey& survey = surveyor.update(cells.complex, measures);
    const SurveyedCells surveyed{input.fabric, input.apertures, outline.screens,
                                 cells,        measures,        survey};
    shell.judgement = judgeAir(surveyed, input.overrules);
    Enclosure enclosure = enclose(surveyed, shell.judgement, input.ground);
    if (pass == 1 && divideFins(cells, measures, survey, enclosure.cut.inside)) continue;
    for (Decision& decision : shell.judgement.decisions) {
      // Its mouth outweighed it, or other air seals it in.
      decision.isNear |= enclosure.cut.inside[decision.cell] != decision.rule->isIndoors();
    }
    if (input.findChambers) shell.chambers = chambersOf(surveyed, enclosure.cut);
    return enclosure;
  }
}

Shell attempt(const Outline& outline, double snap, const ShellInput& input) {
  std::optional<Partition> cells;
  std::optional<Surveyor> surveyor;
  const auto holdersOf = [&fabric = input.fabric](Vec3 point) {
    std::vector<ElementId> found = fabric.envelope.near({point, point});
    std::erase_if(found, [&](ElementId id) { return !fabric.shapes.sealed(id).contains(point); });
    return found;
  };
  parallelInvoke([&] { cells = partition(outline.faces, snap, holdersOf); },
                 [&] { surveyor.emplace(input.fabric, outline.screens, input.spaces); });
  Shell shell{.snap = snap};
  Enclosure enclosure = encloseIn(*cells, *surveyor, outline, input, shell);
  shell.outliers = std::move(enclosure.outliers);
  shell.ground = enclosure.ground;
  shell.isOpen = enclosure.cut.indoors.empty();
  shell.fallsApart = enclosure.fallsApart;

  const ShellLabeller labeller(input.fabric, input.apertures, enclosure.cut.indoorBoundary,
                               shell.ground);
  for (std::vector<CellId>& volume : enclosure.volumes) {
    double hairlines = 0;
    const auto label = [&](Patchwork& patchwork) { hairlines = labeller.label(patchwork); };
    shell.volumes.push_back(solidify(*cells, std::move(volume), label, input.asWritten));
    shell.hairlines += hairlines;
  }
  return shell;
}

}  // namespace

Shell buildShell(const ShellInput& input) {
  const Outline outline = outlineOf(input);
  if (outline.faces.empty()) return {};
  Shell shell;
  for (const double snap : kSnaps) {
    shell = attempt(outline, snap, input);
    const auto isValid = [](const Boundary& volume) { return volume.faults.empty(); };
    if (std::ranges::all_of(shell.volumes, isValid)) break;
  }
  return shell;
}

}  // namespace cityshell
