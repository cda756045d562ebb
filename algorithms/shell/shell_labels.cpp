#include "algorithms/shell/shell_labels.h"

#include <algorithm>
#include <set>

#include "algorithms/openings/imprint.h"
#include "kernel/base/parallel.h"

namespace cityshell {
namespace {

// The upward part of a unit normal.
constexpr double kSloping = 0.1;  ///< A roof may be as steep as 84 degrees.
constexpr double kUpward = 0.5;   ///< Whatever is flatter than 60 degrees sheds rain.
constexpr double kLevel = 0.97;   ///< Within 14 degrees of level.

/// m. An underside up to this far above the entrance level rests on the ground.
constexpr double kAboveGround = 0.3;

/// m. The thickest floor or flat roof, with its finishes.
constexpr double kDeckThickness = 1.2;

/// A curtain wall's panel that lets this much light through is a window.
constexpr double kGlazing = 0.2;

}  // namespace

ShellLabeller::ShellLabeller(const Fabric& fabric, std::span<const Aperture> apertures,
                             const TriangleScene& indoors, double entranceLevel)
    : fabric_(fabric), apertures_(apertures), indoors_(indoors), entranceLevel_(entranceLevel) {}

/// A patch that runs through or along a column, a mullion or a trimmed slab is no gap.
void ShellLabeller::nameStoppedGaps(Patchwork& patchwork) const {
  parallelFor(patchwork.patches().size(), Grain::Coarse, [&](std::size_t i) {
    Patchwork::Patch& patch = patchwork.patches()[i];
    if (patch.label.source) return;
    const Vec3 centre = centroid(patchwork.polygon(patch));
    for (const double step : {-2 * kPlaneSnap, 2 * kPlaneSnap}) {
      if (patch.label.source) break;
      patch.label.source = fabric_.materialAt(centre + patch.plane.normal * step);
    }
    // A curtain wall's frame is one surface, however many members it has.
    if (patch.label.source &&
        governingRole(fabric_.shapes.model(), patch.label.source) == Role::CurtainWall &&
        fabric_.shapes.element(patch.label.source).whole) {
      patch.label.source = fabric_.shapes.element(patch.label.source).whole;
    }
  });
}

/// A slab is a floor if it mostly has open air beneath it, or if a door leads on to it.
bool ShellLabeller::isWalkable(const Patchwork::Region& region, const Patchwork& patchwork) const {
  double overRooms = 0;
  Box box;
  for (const std::size_t index : region.patches) {
    const Polygon polygon = patchwork.polygon(patchwork.patches()[index]);
    box.add(bounds(polygon.rings[0]));
    if (indoors_.blocks(centroid(polygon), -kUp, kDeckThickness)) overRooms += area(polygon);
  }
  if (overRooms < region.area / 3) return true;
  return std::any_of(apertures_.begin(), apertures_.end(), [&](const Aperture& aperture) {
    const Box& door = aperture.hollow.bounds();
    return aperture.kind == SurfaceKind::Door && door.overlaps(box.grown(kAboveGround)) &&
           door.min.z > box.min.z - kAboveGround;
  });
}

SurfaceKind ShellLabeller::kindOf(const Patchwork::Region& region, const Patchwork& patchwork,
                                  double groundLevel) const {
  const Patchwork::Patch& patch = patchwork.patches()[region.patches[0]];
  const double up = patch.plane.normal.z;
  if (up < -kUpward && region.centre.z < groundLevel) return SurfaceKind::Ground;
  if (!patch.label.source) return SurfaceKind::Closure;

  const Element& element = fabric_.shapes.element(patch.label.source);
  const Role role = governingRole(fabric_.shapes.model(), patch.label.source);
  if (role == Role::Door) return SurfaceKind::Door;
  if (role == Role::Window) return SurfaceKind::Window;
  if (element.role == Role::Plate && element.whole &&
      element.identity->colour->value_or(Colour{}).transparency > kGlazing &&
      std::abs(dot(patch.plane.normal,
                   fabric_.shapes.sealed(patch.label.source).dominantNormal())) > kLevel) {
    return SurfaceKind::Window;
  }
  if (up < -kLevel) return SurfaceKind::OuterCeiling;
  if (role == Role::Roof) return up > kSloping ? SurfaceKind::Roof : SurfaceKind::Wall;
  if (up < kUpward || role == Role::Wall) return SurfaceKind::Wall;
  const bool isDeck = up > kLevel && (role == Role::Slab || role == Role::Covering);
  return isDeck && isWalkable(region, patchwork) ? SurfaceKind::OuterFloor : SurfaceKind::Roof;
}

void ShellLabeller::imprintApertures(Patchwork& patchwork) const {
  std::set<ElementId> shown;
  for (const Patchwork::Patch& patch : patchwork.patches()) shown.insert(patch.label.source);
  std::vector<const Aperture*> hidden;
  for (const Aperture& aperture : apertures_) {
    // An unfilled opening is already a gap, and a panel on the shell is already its window.
    if (isOpening(aperture.kind) && !shown.contains(aperture.source)) hidden.push_back(&aperture);
  }
  imprint(hidden, HostSide::Inside, patchwork);
}

double ShellLabeller::label(Patchwork& patchwork) const {
  nameStoppedGaps(patchwork);
  const double hairlines = patchwork.absorbNarrowRegions(
      [](const Label& label) { return label.source ? 0 : kHairline; }, Patchwork::Neighbours::Any);

  double lowest = Box::kInfinity;
  for (const Vec3& point : patchwork.positions()) lowest = std::min(lowest, point.z);
  const double groundLevel = std::max(lowest, entranceLevel_) + kAboveGround;
  const std::vector<Patchwork::Region> regions = patchwork.regions();
  parallelFor(regions.size(), Grain::Coarse, [&](std::size_t i) {
    const SurfaceKind kind = kindOf(regions[i], patchwork, groundLevel);
    for (const std::size_t patch : regions[i].patches) patchwork.patches()[patch].label.kind = kind;
  });
  imprintApertures(patchwork);
  patchwork.absorbNarrowRegions([](const Label&) { return kPlaneSnap; });
  return hairlines;
}

}  // namespace cityshell
