#include "algorithms/lod/inheritance.h"

#include "algorithms/lod/reshape.h"
#include "kernel/base/tally.h"

namespace cityshell {
namespace {

Label byDirection(Vec3 normal) {
  return {normal.z > kPlumb    ? SurfaceKind::Roof
          : normal.z < -kPlumb ? SurfaceKind::OuterCeiling
                               : SurfaceKind::Wall};
}

}  // namespace

Inheritance::Inheritance(const Boundary& shell, const PolygonScene& scene)
    : shell_(shell), scene_(scene) {
  std::map<Facing, Tally<Label>> areas;
  for (const Boundary::Piece& piece : shell.pieces) {
    if (isOpening(piece.label.kind)) continue;
    // A plane is a closure only if no element lies in it.
    areas[piece.facing].add(piece.label, piece.label.source ? area(piece.polygon) : 0);
  }
  for (const auto& [facing, labels] : areas) mainLabels_[facing] = labels.winnerOr({});
}

Label Inheritance::labelOf(const Patchwork::Region& region, const Patchwork& patchwork) const {
  const Vec3 normal = patchwork.patches()[region.patches[0]].plane.normal;
  Tally<Label> behind;
  for (const std::size_t index : region.patches) {
    const Polygon polygon = patchwork.polygon(patchwork.patches()[index]);
    const auto hit = scene_.firstHit(centroid(polygon) + normal * kHairline, -normal);
    if (!hit) continue;
    const Boundary::Piece& piece = shell_.pieces[hit->polygon];
    const auto found = mainLabels_.find(piece.facing);
    if (found != mainLabels_.end() &&
        dot(normalized(areaVector(piece.polygon)), normal) > kSameWay) {
      behind.add(found->second, area(polygon));
    }
  }
  Label label = behind.winnerOr(byDirection(normal));
  if (normal.z < -kPlumb && region.centre.z < scene_.bounds().min.z + kHairline) {
    label.kind = SurfaceKind::Ground;
  }
  return label;
}

void Inheritance::label(Patchwork& patchwork) const {
  for (Patchwork::Patch& patch : patchwork.patches()) patch.label = {};
  for (const Patchwork::Region& region : patchwork.regions()) {
    patchwork.relabel(region.patches, labelOf(region, patchwork));
  }
}

}  // namespace cityshell
