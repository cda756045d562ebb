#include "algorithms/elements/cladding.h"

#include <algorithm>
#include <set>

#include "kernel/base/parallel.h"
#include "kernel/geometry/ray_fan.h"

namespace cityshell {
namespace {

constexpr double kEyeHeight = 1.3;  // m
constexpr int kPointsEach = 24;

/// A place is hidden if no more than this share of its rays meets nothing.
constexpr double kHidden = 0.1;

std::vector<Vec3> standpoints(const ElementShapes& shapes, const ElementSet& envelope,
                              std::span<const ElementId> spaces) {
  const auto isSlab = [&](ElementId id) { return shapes.element(id).role == Role::Slab; };
  const Role level = std::ranges::any_of(envelope.ids(), isSlab) ? Role::Slab : Role::Roof;
  std::vector<Vec3> points;
  for (const ElementId id : envelope.ids()) {
    if (shapes.element(id).role != level) continue;
    const Shape& shape = shapes.sealed(id);
    for (const Vec3& point : shape.surfacePoints(kPointsEach)) {
      if (level == Role::Roof) {
        points.push_back(point - kUp * kEyeHeight);
      } else if (point.z > shape.bounds().centre().z) {
        points.push_back(point + kUp * kEyeHeight);
      }
    }
  }
  for (const ElementId id : spaces) {
    const std::vector<Vec3> within = shapes.sealed(id).innerPoints(2);
    points.insert(points.end(), within.begin(), within.end());
  }
  return points;
}

/// The elements that stop the rays which the envelope lets out, if the place needs them to be
/// hidden and they do hide it.
std::vector<ElementId> screensOf(Vec3 point, std::span<const Vec3> rays, const ElementSet& envelope,
                                 const ElementSet& candidates) {
  // Most places are indoors, which a few rays show.
  constexpr std::size_t kGlance = 5;
  bool seesOut = false;
  for (std::size_t i = 0; i < rays.size() && !seesOut; i += kGlance) {
    seesOut = !envelope.metBy(point, rays[i]);
  }
  if (!seesOut) return {};

  const double allowed = kHidden * static_cast<double>(rays.size());
  std::vector<ElementId> screens;
  int free = 0;
  for (const Vec3& ray : rays) {
    if (envelope.metBy(point, ray)) continue;
    if (const ElementId screen = candidates.metBy(point, ray)) {
      screens.push_back(screen);
    } else if (++free > allowed) {
      return {};
    }
  }
  const bool needed = static_cast<double>(screens.size()) + free > allowed;
  return needed && !candidates.at(point) ? screens : std::vector<ElementId>{};
}

}  // namespace

std::vector<ElementId> findCladding(const ElementShapes& shapes, const ElementSet& envelope,
                                    std::span<const ElementId> spaces,
                                    const ElementSet& candidates) {
  if (candidates.ids().empty()) return {};
  std::vector<Vec3> rays = rayFan(24, 0.1);
  for (const auto& fan : {rayFan(10, 25), rayFan(4, 65)})
    rays.insert(rays.end(), fan.begin(), fan.end());
  std::set<ElementId> found;
  for (const auto& screens : parallelMap(standpoints(shapes, envelope, spaces), [&](Vec3 point) {
         return screensOf(point, rays, envelope, candidates);
       })) {
    found.insert(screens.begin(), screens.end());
  }
  return {found.begin(), found.end()};
}

}  // namespace cityshell
