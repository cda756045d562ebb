#include "algorithms/solid/partition.h"

#include <algorithm>
#include <map>

#include "algorithms/solid/plane_snapping.h"
#include "algorithms/solid/split_tree.h"
#include "algorithms/solid/thin_cells.h"
#include "kernel/base/error.h"
#include "kernel/base/parallel.h"
#include "kernel/geometry/box_tree.h"
#include "kernel/geometry/convex.h"

namespace cityshell {
namespace {

/// m. Room around the faces, for the outside to pass.
constexpr double kMargin = 1;

/// m2. A smaller face has no reliable plane.
constexpr double kLeastFace = 1e-6;

/// Ordered by plane.
std::vector<Fragment> snappedFragments(std::span<const Face> faces, PlaneSet& planes, double snap) {
  struct Ranked {
    const Face* face;
    double area;
    PlaneId plane{};
  };
  std::vector<Ranked> ranked = parallelMap(faces, Grain::Fine, [](const Face& face) {
    return Ranked{&face, area(face.polygon)};
  });
  std::erase_if(ranked, [](const Ranked& each) { return !(each.area > kLeastFace); });
  // Planes that are only offered yield to those of elements.
  parallelSort(std::span(ranked), [](const Ranked& a, const Ranked& b) {
    return std::pair(!a.face->source, -a.area) < std::pair(!b.face->source, -b.area);
  });
  PlaneSnapper snapper(planes, snap);
  for (Ranked& each : ranked) each.plane = snapper.snap(each.face->polygon);
  parallelSort(std::span(ranked),
               [](const Ranked& a, const Ranked& b) { return a.plane < b.plane; });

  return parallelGather<Fragment>(
      ranked.size(), Grain::Coarse, [&](std::size_t i, auto& fragments) {
        const auto& [face, size, plane] = ranked[i];
        for (Ring& piece : convexPieces(face->polygon)) {
          for (Vec3& point : piece) point = planes[plane].approximate.project(point);
          const double pieceArea = length(areaVector(piece));
          fragments.push_back({std::move(piece), &planes[plane], face->source, pieceArea});
        }
      });
}

Cover coverOf(const Ring& facet, Vec3 normal, std::span<const Fragment* const> near) {
  std::map<std::pair<bool, ElementId>, double> covered;
  for (const Fragment* fragment : near) {
    const bool facesFront = dot(areaVector(fragment->ring), normal) > 0;
    const double shared = overlapArea(facet, normal, fragment->ring);
    if (shared > 0) covered[{facesFront, fragment->source}] += shared;
  }
  Cover cover;
  std::array<double, 2> most{};
  std::array<double, 2> total{};
  for (const auto& [key, shared] : covered) {
    const auto& [facesFront, source] = key;
    total[facesFront] += shared;
    if (shared > most[facesFront]) {
      most[facesFront] = shared;
      (facesFront ? cover.facingFront : cover.facingBack) = source;
    }
  }
  const double size = length(areaVector(facet));
  if (size > 0) cover.share = std::min(1.0, std::max(total[0], total[1]) / size);
  return cover;
}

Table<FacetId, Cover> coversOf(const CellComplex& complex, std::span<const Fragment> fragments) {
  std::vector<std::vector<const Fragment*>> onPlane(fragments.back().plane->id.value() + 1);
  for (const Fragment& fragment : fragments) {
    if (fragment.source) onPlane[fragment.plane->id.value()].push_back(&fragment);
  }
  const std::vector<BoxTree> trees = parallelMap(onPlane, Grain::Coarse, [](const auto& members) {
    std::vector<Box> boxes;
    boxes.reserve(members.size());
    for (const Fragment* fragment : members) boxes.push_back(bounds(fragment->ring));
    return BoxTree(boxes);
  });

  Table<FacetId, Cover> covers(blanks<Cover>(complex.facets().count));
  parallelFor(covers.size(), Grain::Coarse, [&](std::size_t i) {
    const FacetId facet(i);
    const std::size_t plane = complex.planeOf(facet).value();
    if (plane >= onPlane.size() || onPlane[plane].empty()) return;
    const Ring ring = complex.ring(facet);
    std::vector<const Fragment*> near;
    for (const auto k : trees[plane].overlapping(bounds(ring).grown(kOvershoot))) {
      near.push_back(onPlane[plane][k]);
    }
    if (!near.empty()) covers[facet] = coverOf(ring, complex.plane(PlaneId(plane)).normal, near);
  });
  return covers;
}

}  // namespace

Diagnostic coarseSnapping(double snap) {
  return {Outcome::Approximated, "coarse-snapping",
          "planes within " + std::to_string(std::lround(snap * 1000)) + " mm were merged"};
}

void Partition::inheritCovers() {
  while (covers.size() < complex.facets().count) {
    const FacetId parent = complex.parentOf(FacetId(covers.size()));
    covers.add(parent ? covers[parent] : Cover{});
  }
}

Partition partition(std::span<const Face> faces, double snap) {
  Box box;
  for (const Face& face : faces) box.add(bounds(face.polygon.rings[0]));
  if (box.empty()) throw GeometryError("there are no faces");
  PlaneSet planes(box.grown(kMargin));
  const std::vector<Fragment> fragments = snappedFragments(faces, planes, snap);
  if (fragments.empty()) throw GeometryError("no face has an area");
  const ThinCells thin(fragments, snap);
  const auto refine = [&](const ConvexCell& cell, bool isMaterial) {
    return thin.fragmentsAcross(cell, isMaterial ? 2 * snap : kSlit);
  };
  // The tree cuts up a copy, since the covers need the fragments whole.
  CellComplex complex =
      divideBox(std::move(planes), parallelMap(fragments, Grain::Fine, std::identity()), refine);
  Table<FacetId, Cover> covers = coversOf(complex, fragments);
  return {std::move(complex), std::move(covers)};
}

}  // namespace cityshell
