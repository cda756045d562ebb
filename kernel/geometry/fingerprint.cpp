#include "kernel/geometry/fingerprint.h"

#include <bit>

namespace cityshell {
namespace {

// The finaliser of SplitMix64, with Stafford's constants.
std::uint64_t mixed(std::uint64_t bits) {
  bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ bits >> 27U) * 0x94D049BB133111EBU;
  return bits ^ bits >> 31U;
}

std::uint64_t hashOf(Vec3 point) {
  std::uint64_t hash = 1;
  // Adding zero turns -0 into 0.
  for (const double value : {point.x, point.y, point.z})
    hash = mixed(hash + std::bit_cast<std::uint64_t>(value + 0.0));
  return hash;
}

}  // namespace

std::uint64_t fingerprintOf(std::span<const Polygon> polygons,
                            const std::function<Vec3(Vec3)>& move) {
  std::uint64_t all = 0;
  for (const Polygon& polygon : polygons) {
    std::uint64_t rings = 1;
    for (const Ring& ring : polygon.rings) {
      std::uint64_t edges = 0;
      std::uint64_t from = ring.empty() ? 0 : hashOf(move(ring.back()));
      for (const Vec3& point : ring) {
        const std::uint64_t to = hashOf(move(point));
        edges += mixed(3 * from + to);
        from = to;
      }
      rings = mixed(rings + edges);
    }
    all += rings;
  }
  return all;
}

}  // namespace cityshell
