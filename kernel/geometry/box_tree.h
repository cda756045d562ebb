#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "kernel/geometry/box.h"

namespace cityshell {

/// A bounding volume hierarchy. Items are positions in the list of boxes that it was built from.
class BoxTree {
 public:
  BoxTree() = default;
  /// Empty boxes are left out. A large tree is built on all threads.
  explicit BoxTree(std::span<const Box> boxes);

  [[nodiscard]] Box bounds() const { return nodes_.empty() ? Box{} : nodes_[0].box; }

  /// Calls `visit(item)` for each item whose box passes `reaches`, until it returns false.
  /// \pre A box passes if one within it does.
  template <class Reaches, class Visit>
  void search(const Reaches& reaches, const Visit& visit) const {
    if (nodes_.empty()) return;
    std::array<std::uint32_t, kMaxDepth> pending;
    pending[0] = 0;
    for (std::size_t count = 1; count > 0;) {
      const Node& node = nodes_[pending[--count]];
      if (!reaches(node.box)) continue;
      if (node.isLeaf) {
        if (!visit(node.index)) return;
      } else {
        pending[count++] = node.index + 1;
        pending[count++] = node.index;
      }
    }
  }

  /// In rising order.
  [[nodiscard]] std::vector<std::uint32_t> overlapping(const Box& box) const;

 private:
  static constexpr std::size_t kMaxDepth = 128;

  struct Node {
    Box box;
    std::uint32_t index = 0;  ///< The item, or the first of two adjacent children.
    bool isLeaf = false;
  };

  class Builder;

  std::vector<Node> nodes_;
};

/// Calls `visit(i, j)`, with i < j, for each two boxes that overlap or touch: on all threads at
/// once, and in no order.
void forEachOverlap(std::span<const Box> boxes,
                    const std::function<void(std::size_t, std::size_t)>& visit);

}  // namespace cityshell
