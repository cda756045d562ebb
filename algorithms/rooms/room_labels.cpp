#include "algorithms/rooms/room_labels.h"

#include <algorithm>
#include <array>

#include "algorithms/openings/imprint.h"
#include "kernel/base/tally.h"

namespace cityshell {
namespace {

/// m. Rooms may overlap by this much and still be neighbours.
constexpr double kOverlap = 0.02;

/// The cosine of 2.5 degrees.
constexpr double kParallel = 0.999;

// The upward part of a room's outward normal.
constexpr double kCeiling = 0.17;  ///< A sloping ceiling overhangs by 10 degrees or more.
constexpr double kFloor = -0.7;    ///< No floor is steeper than 45 degrees.

/// m. The steps in which the way behind a face is searched: fine at first, for panes and boards.
constexpr std::array kProbes{0.004, -0.004, 0.012, 0.03, 0.06, 0.1, 0.15, 0.2, 0.27, 0.35, 0.45};

}  // namespace

RoomLabeller::RoomLabeller(const Fabric& fabric, std::span<const Aperture> apertures,
                           const ElementSet& spaces)
    : fabric_(fabric), apertures_(apertures), spaces_(spaces) {
  std::vector<Box> boxes;
  for (const Aperture& aperture : apertures) boxes.push_back(aperture.hollow.bounds());
  apertureTree_ = BoxTree(boxes);
}

ElementId RoomLabeller::materialAlong(Vec3 from, Vec3 direction, double reach) const {
  for (const double depth : kProbes) {
    if (depth > reach) break;
    if (const ElementId found = fabric_.materialAt(from + direction * depth)) return found;
  }
  return {};
}

ElementId RoomLabeller::backingOf(const Patchwork::Region& region,
                                  const Patchwork& patchwork) const {
  Tally<ElementId> backing;
  for (const std::size_t index : region.patches) {
    const Patchwork::Patch& patch = patchwork.patches()[index];
    const std::size_t stride = patch.loop.size() / 4 + 1;
    for (std::size_t i = 0; i < patch.loop.size(); i += stride) {
      const Vec3 point = (patch.centre + patchwork.positions()[patch.loop[i]]) / 2;
      const ElementId found = materialAlong(point, patch.plane.normal, kPartitionReach);
      if (found) backing.add(found, patch.area);
    }
  }
  return backing.winnerOr({});
}

/// Each plane face is one surface, named after the element that backs the most of it.
void RoomLabeller::nameSurfaces(Patchwork& patchwork) const {
  for (Patchwork::Patch& patch : patchwork.patches()) patch.label = {};
  for (const Patchwork::Region& region : patchwork.regions()) {
    const double up = patchwork.patches()[region.patches[0]].plane.normal.z;
    const Label label{up > kCeiling ? SurfaceKind::Ceiling
                      : up < kFloor ? SurfaceKind::Floor
                                    : SurfaceKind::InteriorWall,
                      backingOf(region, patchwork)};
    patchwork.relabel(region.patches, label);
  }
}

void RoomLabeller::renamePieces(Patchwork& patchwork) const {
  for (const Patchwork::Region& region : patchwork.regions()) {
    Label label = patchwork.patches()[region.patches[0]].label;
    if (isOpening(label.kind) || label.kind == SurfaceKind::Closure) continue;
    label.source = backingOf(region, patchwork);
    patchwork.relabel(region.patches, label);
  }
}

/// Makes a closure of whatever looks at a face of another room with no element between.
void RoomLabeller::openTowards(const Polygon& neighbour, Patchwork& patchwork) const {
  const Plane other = Plane::through(neighbour.rings[0][0], normalized(areaVector(neighbour)));
  const Box around = bounds(neighbour.rings[0]).grown(kPartitionReach);
  for (auto& [facing, patches] : patchwork.near(around)) {
    const Plane plane = patchwork.patches()[patches[0]].plane;
    const double gap = plane.height(neighbour.rings[0][0]);
    if (dot(plane.normal, other.normal) > -kParallel || gap < -kOverlap || gap > kPartitionReach) {
      continue;
    }
    std::vector<std::size_t> opposite = patchwork.imprint(patches, section(neighbour));
    Box between;
    for (const std::size_t index : opposite) {
      for (const VertexId vertex : patchwork.patches()[index].loop) {
        between.add(patchwork.positions()[vertex] + plane.normal * (gap / 2));
      }
    }
    // Elements may fill only part of the gap, so cut along them before looking.
    const Plane middle{plane.normal, plane.offset + std::max(gap / 2, kProbes[0])};
    for (const ElementSet* set : {&fabric_.envelope, &fabric_.structure}) {
      for (const ElementId id : set->near(between.grown(kOverlap))) {
        for (const Polyhedron& solid : fabric_.shapes.sealed(id).solids()) {
          patchwork.imprint(opposite, section(solid.faces, middle));
        }
      }
    }
    for (const std::size_t index : opposite) {
      Patchwork::Patch& patch = patchwork.patches()[index];
      const Vec3 centre = patch.centre;
      // From both sides, so that the two rooms agree on a thin board at either.
      const double reach = std::max(gap, kProbes[0]);
      if (!fabric_.materialAt(middle.project(centre)) &&
          !materialAlong(centre, plane.normal, reach) &&
          !materialAlong(centre + plane.normal * gap, -plane.normal, reach)) {
        patch.label = {};
      }
    }
  }
}

void RoomLabeller::label(ElementId space, Patchwork& patchwork) const {
  nameSurfaces(patchwork);
  Box box;
  for (const Vec3& point : patchwork.positions()) box.add(point);
  box = box.grown(kPartitionReach);
  for (const ElementId other : spaces_.near(box)) {
    if (other == space) continue;
    for (const Polyhedron& solid : fabric_.shapes.sealed(other).solids()) {
      for (const Polygon& face : solid.faces) openTowards(face, patchwork);
    }
  }
  // Last first, so that a window or door wins over an unfilled opening in another layer.
  std::vector<const Aperture*> near;
  for (const std::uint32_t i : apertureTree_.overlapping(box)) near.push_back(&apertures_[i]);
  std::reverse(near.begin(), near.end());
  imprint(near, HostSide::Outside, patchwork);
  patchwork.absorbNarrowRegions([](const Label& label) {
    return label.kind == SurfaceKind::Closure ? kHairline : kPlaneSnap;
  });
}

}  // namespace cityshell
