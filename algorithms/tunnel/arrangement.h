#pragma once

#include <span>
#include <vector>

#include "algorithms/tunnel/tube.h"
#include "kernel/geometry/box_tree.h"

// How the tubes of a tunnel stand to each other.

namespace cityshell::tunnel {

/// The cosine of the sharpest bend at a joint, 25 degrees.
inline constexpr double kSameWay = 0.9;

/// Finds the tubes near a point. They must outlive it, and stay where they are.
class TubeIndex {
 public:
  explicit TubeIndex(std::span<const Tube> tubes);

  /// The first tube that encloses `point`, or null.
  [[nodiscard]] const Tube* enclosing(Vec3 point) const;
  [[nodiscard]] std::vector<std::uint32_t> near(const Box& box) const {
    return tree_.overlapping(box);
  }

 private:
  std::span<const Tube> tubes_;
  BoxTree tree_;
};

/// How far to move each ring so that none coincide. Of rings in one place the first stays, and the
/// rest follow along its axis, past any that stand in the way.
std::vector<Vec3> separateCoinciding(std::span<const Tube> rings);

/// The rings, and those linings that lie within no other tube. The other linings narrow the bores
/// of the tubes whose middles they pass.
std::vector<Tube> applyLinings(std::vector<Tube> rings, std::vector<Tube> linings);

/// Tubes that each start where the last one ends.
using Chain = std::vector<Tube>;

/// Every tube is in one chain, turned round if need be. A closed loop gives two.
std::vector<Chain> chainUp(std::span<const Tube> tubes);

}  // namespace cityshell::tunnel
