#include "algorithms/shell/shell_labels.h"

#include <algorithm>
#include <set>

#include "algorithms/openings/imprint.h"
#include "algorithms/shell/scale.h"
#include "kernel/base/parallel.h"
#include "kernel/base/tally.h"

namespace cityshell {
namespace {

// The upward part of a unit normal.
constexpr double kSloping = 0.1;  ///< A roof may be as steep as 84 degrees.
constexpr double kUpward = 0.5;   ///< Whatever is flatter than 60 degrees sheds rain.
constexpr double kLevel = 0.97;   ///< Within 14 degrees of level.

/// The top of a wall, column or beam that is flush with a roof or a terrace is a part of it.
void levelFlushTops(Patchwork& patchwork) {
  const auto isDeck = [](SurfaceKind kind) {
    return kind == SurfaceKind::Roof || kind == SurfaceKind::OuterFloor;
  };
  const auto isTop = [&](const Label& label) {
    return label.kind == SurfaceKind::Wall || isDeck(label.kind);
  };
  const auto areTops = [&](const Label& a, const Label& b) { return isTop(a) && isTop(b); };
  for (const Patchwork::Region& top : patchwork.regions(areTops)) {
    if (patchwork.patches()[top.patches[0]].plane.normal.z < kUpward) continue;
    Tally<SurfaceKind> decks;
    for (const std::size_t index : top.patches) {
      const Patchwork::Patch& patch = patchwork.patches()[index];
      if (isDeck(patch.label.kind)) decks.add(patch.label.kind, patch.area);
    }
    for (const std::size_t index : top.patches) {
      SurfaceKind& kind = patchwork.patches()[index].label.kind;
      if (kind == SurfaceKind::Wall) kind = decks.winnerOr(kind);
    }
  }
}

}  // namespace

ShellLabeller::ShellLabeller(const Fabric& fabric, std::span<const Aperture> apertures,
                             const PolygonScene& indoors, const Ground& ground)
    : fabric_(fabric), apertures_(apertures), indoors_(indoors), ground_(ground) {}

/// A window or door that no host surrounds, such as a roof lantern, takes the gaps in its outline,
/// and the faces that it sits on.
void ShellLabeller::nameFreeFillers(Patchwork& patchwork) const {
  for (const Aperture& aperture : apertures_) {
    if (!aperture.isFree()) continue;
    const auto isCovered = [&](Vec3 point) {
      return aperture.hollow.contains(point) || aperture.hollow.isWithin(kHairline, point);
    };
    for (const auto& [facing, near] : patchwork.near(aperture.hollow.bounds().grown(kHairline))) {
      for (const std::size_t index : near) {
        Patchwork::Patch& patch = patchwork.patches()[index];
        const ElementId source = patch.label.source;
        const bool yields = !source || (aperture.leadsAlong(patch.plane.normal) &&
                                        !fabric_.shapes.fillings().isFiller(source));
        if (yields && std::ranges::all_of(patchwork.polygon(patch).rings[0], isCovered)) {
          patch.label.source = aperture.source;
        }
      }
    }
  }
}

/// A patch that runs through or along a column, a mullion or a trimmed slab is no gap.
void ShellLabeller::nameStoppedGaps(Patchwork& patchwork) const {
  parallelFor(patchwork.patches().size(), Grain::Coarse, [&](std::size_t i) {
    Patchwork::Patch& patch = patchwork.patches()[i];
    if (patch.label.source) return;
    const auto stopperAt = [&](Vec3 point) {
      const Vec3 step = patch.plane.normal * (2 * kPlaneSnap);
      const ElementId behind = fabric_.materialAt(point - step);
      return behind ? behind : fabric_.materialAt(point + step);
    };
    const auto isStoppedTowards = [&](VertexId corner) {
      return static_cast<bool>(stopperAt((patch.centre + patchwork.positions()[corner]) / 2));
    };
    // A post that happens to pass through the middle of a wide gap does not fill it.
    const bool isWide = patch.area > kLeastArea;
    if (isWide && 2 * std::ranges::count_if(patch.loop, isStoppedTowards) < std::ssize(patch.loop))
      return;
    patch.label.source = stopperAt(patch.centre);
    // A curtain wall's frame is one surface, however many members it has.
    if (patch.label.source &&
        governingRole(fabric_.shapes.model(), patch.label.source) == Role::CurtainWall &&
        fabric_.shapes.element(patch.label.source).whole) {
      patch.label.source = fabric_.shapes.element(patch.label.source).whole;
    }
  });
}

/// A deck is a floor if a door leads on to it, or if a roof covers it.
bool ShellLabeller::isWalkable(const Patchwork::Region& region, const Patchwork& patchwork) const {
  double sheltered = 0;
  Box box;
  for (const std::size_t index : region.patches) {
    const Patchwork::Patch& patch = patchwork.patches()[index];
    box.add(patch.bounds);
    if (fabric_.envelope.metBy(patch.centre + kUp * kHeadroom, kUp)) sheltered += patch.area;
  }
  return sheltered > region.area / 2 || std::ranges::any_of(apertures_, [&](const Aperture& way) {
           const Box& door = way.hollow.bounds();
           return way.isManHigh() && door.overlaps(box.grown(kStep)) &&
                  door.min.z > box.min.z - kStep;
         });
}

bool ShellLabeller::isPane(const Patchwork::Patch& patch) const {
  const ElementId id = patch.label.source;
  return isGlazing(fabric_.shapes.element(id)) &&
         std::abs(dot(patch.plane.normal, fabric_.shapes.sealed(id).dominantNormal())) > kLevel;
}

SurfaceKind ShellLabeller::kindOf(const Patchwork::Region& region, const Patchwork& patchwork,
                                  double foot) const {
  const Patchwork::Patch& patch = patchwork.patches()[region.patches[0]];
  const double up = patch.plane.normal.z;
  const bool isOnGround = region.centre.z < foot;
  if (up < -kUpward && isOnGround) return SurfaceKind::Ground;
  if (!patch.label.source) return SurfaceKind::Closure;

  const Role role = governingRole(fabric_.shapes.model(), patch.label.source);
  if (role == Role::Door) return SurfaceKind::Door;
  if (role == Role::Window || isPane(patch)) return SurfaceKind::Window;
  if (up < -kLevel) return SurfaceKind::OuterCeiling;
  if (up < (role == Role::Roof ? kSloping : kUpward)) return SurfaceKind::Wall;
  if (role == Role::Wall || isStructure(role)) return SurfaceKind::Wall;
  if (up < kLevel) return SurfaceKind::Roof;
  const bool isPaving = isOnGround && (role != Role::Roof || !indoors_.blocks(region.centre, -kUp));
  const bool isDeck = role == Role::Slab || role == Role::Covering;
  return isPaving || (isDeck && isWalkable(region, patchwork)) ? SurfaceKind::OuterFloor
                                                               : SurfaceKind::Roof;
}

void ShellLabeller::imprintApertures(const std::set<ElementId>& shown, Patchwork& patchwork) const {
  std::vector<const Aperture*> hidden;
  for (const Aperture& aperture : apertures_) {
    // An unfilled opening is already a gap, and a panel on the shell is already its window.
    if (isOpening(aperture.kind) && !shown.contains(aperture.source)) hidden.push_back(&aperture);
  }
  imprint(hidden, HostSide::Inside, patchwork);
}

double ShellLabeller::label(Patchwork& patchwork) const {
  std::set<ElementId> shown;
  for (const Patchwork::Patch& patch : patchwork.patches()) shown.insert(patch.label.source);
  nameStoppedGaps(patchwork);
  nameFreeFillers(patchwork);
  const double hairlines = patchwork.absorbNarrowRegions(
      [](const Label& label) { return label.source ? 0 : kHairline; }, Patchwork::Neighbours::Any);

  double lowest = Box::kInfinity;
  for (const Vec3& point : patchwork.positions()) lowest = std::min(lowest, point.z);
  // A detached volume may stand higher up a slope.
  const double foot = std::max(lowest + kStep, ground_.foot);
  const std::vector<Patchwork::Region> regions = patchwork.regions();
  parallelFor(regions.size(), Grain::Coarse, [&](std::size_t i) {
    const SurfaceKind kind = kindOf(regions[i], patchwork, foot);
    for (const std::size_t patch : regions[i].patches) patchwork.patches()[patch].label.kind = kind;
  });
  levelFlushTops(patchwork);
  imprintApertures(shown, patchwork);
  patchwork.absorbNarrowRegions([](const Label&) { return kPlaneSnap; });
  return hairlines;
}

}  // namespace cityshell
