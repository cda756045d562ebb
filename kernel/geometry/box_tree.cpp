#include "kernel/geometry/box_tree.h"

#include <algorithm>

#include "kernel/base/parallel.h"

namespace cityshell {

class BoxTree::Builder {
 public:
  struct Item {
    Vec3 centre;
    std::uint32_t index = 0;
  };

  Builder(std::span<const Box> boxes, std::span<Node> nodes) : boxes_(boxes), nodes_(nodes) {}

  /// The n items' node has 2n - 2 descendants, which stand together from `children` on.
  void build(std::size_t node, std::size_t children, std::span<Item> items, std::size_t depth) {
    if (items.size() == 1) {
      nodes_[node] = {boxes_[items[0].index], items[0].index, true};
      return;
    }
    // Halving bounds the depth, whatever the boxes are.
    std::size_t count = partitionAtMiddle(items);
    if (count == 0 || count == items.size() || depth > kMaxDepth / 2) count = items.size() / 2;

    const auto first = [&] { build(children, children + 2, items.first(count), depth + 1); };
    const auto second = [&] {
      build(children + 1, children + 2 * count, items.subspan(count), depth + 1);
    };
    if (isLarge(items)) {
      parallelInvoke(first, second);
    } else {
      first();
      second();
    }
    nodes_[node] = {nodes_[children].box, static_cast<std::uint32_t>(children), false};
    nodes_[node].box.add(nodes_[children + 1].box);
  }

  static bool isLarge(std::span<const Item> items) {
    return items.size() > static_cast<std::size_t>(Grain::Fine);
  }

 private:
  /// Across the longest side of the centres' box. Returns the number on the low side.
  static std::size_t partitionAtMiddle(std::span<Item> items) {
    Box centres;
    for (const Item& item : items) centres.add(item.centre);
    const Vec3 spread = centres.size();
    const double Vec3::*axis = spread.x >= std::max(spread.y, spread.z) ? &Vec3::x
                               : spread.y >= spread.z                   ? &Vec3::y
                                                                        : &Vec3::z;
    const double middle = centres.centre().*axis;
    const auto isLow = [&](const Item& item) { return item.centre.*axis < middle; };
    return std::partition(items.begin(), items.end(), isLow) - items.begin();
  }

  std::span<const Box> boxes_;
  std::span<Node> nodes_;
};

BoxTree::BoxTree(std::span<const Box> boxes) {
  std::vector<Builder::Item> items = roomFor<Builder::Item>(boxes.size());
  for (std::uint32_t i = 0; i < boxes.size(); ++i) {
    if (!boxes[i].empty()) items.push_back({boxes[i].centre(), i});
  }
  if (items.empty()) return;
  nodes_ = blanks<Node>(2 * items.size() - 1);
  const auto build = [&] { Builder(boxes, nodes_).build(0, 1, items, 0); };
  Builder::isLarge(items) ? runIsolated(build) : build();
}

std::vector<std::uint32_t> BoxTree::overlapping(const Box& box) const {
  std::vector<std::uint32_t> items;
  search([&](const Box& other) { return box.overlaps(other); },
         [&](std::uint32_t item) {
           items.push_back(item);
           return true;
         });
  std::sort(items.begin(), items.end());
  return items;
}

void forEachOverlap(std::span<const Box> boxes,
                    const std::function<void(std::size_t, std::size_t)>& visit) {
  const BoxTree tree(boxes);
  parallelFor(boxes.size(), Grain::Coarse, [&](std::size_t i) {
    tree.search([own = boxes[i]](const Box& box) { return box.overlaps(own); },
                [&](std::uint32_t j) {
                  if (j > i) visit(i, j);
                  return true;
                });
  });
}

}  // namespace cityshell
