#include "algorithms/accuracy/sight.h"

#include <cmath>
#include <numbers>
#include <utility>

namespace cityshell::accuracy {
namespace {

constexpr int kDirections = 64;
constexpr int kFreeRays = 2;    // One may slip through a crack.
constexpr double kLift = 1e-4;  // m; takes a ray off its face, and into any body that covers it.

/// A Fibonacci lattice on the sphere.
std::vector<Vec3> spreadDirections() {
  std::vector<Vec3> directions;
  for (int i = 0; i < kDirections; ++i) {
    const double z = 1 - (2 * i + 1.0) / kDirections;
    const double angle = 2 * std::numbers::pi * std::numbers::phi * (i + 0.5);
    const double radius = std::sqrt(1 - z * z);
    directions.push_back({radius * std::cos(angle), radius * std::sin(angle), z});
  }
  return directions;
}

}  // namespace

Sight::Sight(const Surfaces& surfaces, std::vector<Triangle> screens)
    : surfaces_(surfaces), screens_(std::move(screens)) {}

bool Sight::reaches(const Sample& sample) const {
  static const std::vector<Vec3> kSpread = spreadDirections();
  const Vec3 normal = normalAt(sample);
  int free = 0;
  for (const Vec3& direction : kSpread) {
    if (isFree(sample, normal, direction) && ++free == kFreeRays) return true;
  }
  return false;
}

bool Sight::faces(const Sample& sample) const {
  const Vec3 normal = normalAt(sample);
  return isFree(sample, normal, normal) || isFree(sample, normal, -normal);
}

Vec3 Sight::normalAt(const Sample& sample) const {
  return normalized(areaVector(surfaces_.tree.triangles()[sample.triangle]));
}

bool Sight::isFree(const Sample& sample, Vec3 normal, Vec3 direction) const {
  const bool inFront = dot(direction, normal) > 0;
  if (!inFront && !surfaces_.origins[sample.triangle].sheet) return false;
  const Vec3 origin = sample.point + normal * (inFront ? kLift : -kLift);
  return !surfaces_.tree.blocks(origin, direction) && !screens_.blocks(origin, direction);
}

}  // namespace cityshell::accuracy
