#include "algorithms/solid/split_tree.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "kernel/base/parallel.h"
#include "kernel/geometry/convex.h"

namespace cityshell {
namespace {

/// A plane stands out if it has this share of the area in its cell.
constexpr double kStandsOut = 0.005;
/// m. Fragments within less than this are not halved, so that halving ends.
constexpr double kLeastHalved = 1;

/// A branch with fewer fragments than this is not worth a task.
constexpr std::size_t kLeastForked = 8;

struct Splitter {
  const CellPlane* plane = nullptr;
  std::unique_ptr<CellPlane> own{};  ///< The same, if it is none of the set's yet.
};

/// The plane with the most area. But on a dome or a terrain none stands out, and each would shave
/// off only its own face, so there the fragments are halved instead.
Splitter splitterOf(std::span<const Fragment> fragments, const PlaneSet& planes) {
  const CellPlane* largest = nullptr;
  double most = -1;
  double sum = 0;
  double total = 0;
  for (std::size_t i = 0; i < fragments.size(); ++i) {
    const bool continues = i > 0 && fragments[i].plane == fragments[i - 1].plane;
    sum = (continues ? sum : 0) + fragments[i].area;
    total += fragments[i].area;
    if (sum > most) {
      most = sum;
      largest = fragments[i].plane;
    }
  }
  if (most > kStandsOut * total) return {largest};
  Box box;
  for (const Fragment& fragment : fragments) box.add(bounds(fragment.ring));
  const Vec3 size = box.size();
  if (length(size) < kLeastHalved) return {largest};
  const Vec3 longest = size.x > std::max(size.y, size.z) ? Vec3{1, 0, 0}
                       : size.y > size.z                 ? Vec3{0, 1, 0}
                                                         : kUp;
  // Off the middle, where a symmetrical shape has a row of vertices.
  std::unique_ptr<CellPlane> halver = planes.make(box.min + size * 0.4871, longest);
  const CellPlane* plane = halver.get();
  return {plane, std::move(halver)};
}

void distribute(Fragment fragment, const Plane& plane, std::vector<Fragment>& front,
                std::vector<Fragment>& back) {
  const Extent span = extent(fragment.ring, plane.normal);
  if (span.min > plane.offset - kOvershoot || span.max < plane.offset + kOvershoot) {
    (span.middle() > plane.offset ? front : back).push_back(std::move(fragment));
    return;
  }
  const auto keep = [&](const Plane& bound, std::vector<Fragment>& side) {
    Ring part = clipBehind(fragment.ring, bound);
    const double size = length(areaVector(part));
    if (size > 0) side.push_back({std::move(part), fragment.plane, fragment.source, size});
  };
  keep(plane.flipped(), front);
  keep(plane, back);
}

/// A cell, or two subtrees with the polygon between them.
struct Node {
  struct Children;

  Splitter splitter;
  ExactPolygon cap;
  std::unique_ptr<Children> children;
  CellId cell;
};

struct Node::Children {
  Node front, back;
};

/// What is left to do for a node.
struct Branch {
  Node* node = nullptr;
  ConvexCell cell;
  std::vector<Fragment> fragments{};
  bool isMaterial = false;
  bool isRefined = false;
};

/// Divides a branch once. Returns its front and back; one has no node if the plane missed.
std::array<Branch, 2> split(Branch branch, const PlaneSet& planes) {
  Splitter splitter = splitterOf(branch.fragments, planes);
  const CellPlane& plane = *splitter.plane;
  ConvexCell::Halves halves = std::move(branch.cell).split(plane);
  Branch front{.cell = std::move(halves.front), .isRefined = branch.isRefined};
  Branch back{.cell = std::move(halves.back), .isRefined = branch.isRefined};
  for (Fragment& fragment : branch.fragments) {
    if (fragment.plane != &plane) {
      distribute(std::move(fragment), plane.approximate, front.fragments, back.fragments);
    } else if (fragment.source) {
      (dot(areaVector(fragment.ring), plane.approximate.normal) > 0 ? back : front).isMaterial =
          true;
    }
  }
  if (front.cell.sides.empty() || back.cell.sides.empty()) {
    (front.cell.sides.empty() ? back : front).node = branch.node;
  } else {
    *branch.node = {std::move(splitter), std::move(halves.cap), std::make_unique<Node::Children>()};
    front.node = &branch.node->children->front;
    back.node = &branch.node->children->back;
  }
  return {std::move(front), std::move(back)};
}

void grow(Branch root, const PlaneSet& planes, const Refiner& refine, const Fork& fork) {
  std::vector<Branch> pending;
  pending.push_back(std::move(root));
  while (!pending.empty()) {
    Branch branch = std::move(pending.back());
    pending.pop_back();
    if (!branch.node) continue;
    if (branch.fragments.empty() && !std::exchange(branch.isRefined, true)) {
      branch.fragments = refine(branch.cell, branch.isMaterial);
    }
    if (branch.fragments.empty()) continue;
    auto [larger, smaller] = split(std::move(branch), planes);
    if (larger.fragments.size() < smaller.fragments.size()) std::swap(larger, smaller);
    pending.push_back(std::move(larger));
    if (smaller.fragments.size() < kLeastForked) {
      pending.push_back(std::move(smaller));
    } else {
      fork([&, forked = std::make_shared<Branch>(std::move(smaller))] {
        grow(std::move(*forked), planes, refine, fork);
      });
    }
  }
}

/// Calls `visit(part, cell)` for each cell below `node` that `polygon` borders, with the part of it
/// that does. \pre It lies on the boundary of the node's own cell.
template <class Visit>
void forEachPart(ExactPolygon polygon, const Node* node, const Visit& visit) {
  std::vector<std::pair<ExactPolygon, const Node*>> pending;
  while (true) {
    while (node->children) {
      const CellPlane& plane = *node->splitter.plane;
      const ExactPolygon::Reach reach = polygon.reach(plane);
      if (reach.crosses()) pending.emplace_back(polygon.cutOffBack(plane), &node->children->back);
      node = reach.inFront ? &node->children->front : &node->children->back;
    }
    visit(std::move(polygon), node->cell);
    if (pending.empty()) return;
    std::tie(polygon, node) = std::move(pending.back());
    pending.pop_back();
  }
}

/// A polygon between two subtrees. Beyond the box, one is a node with no cell.
struct Interface {
  ExactPolygon polygon;
  const Node *front, *back;
};

std::vector<CellComplex::Facet> facetsOf(std::vector<Interface> interfaces) {
  using Facet = CellComplex::Facet;
  return parallelGather<Facet>(interfaces.size(), Grain::Coarse, [&](std::size_t i, auto& facets) {
    Interface& whole = interfaces[i];
    forEachPart(std::move(whole.polygon), whole.back, [&](ExactPolygon part, CellId back) {
      forEachPart(std::move(part), whole.front, [&](ExactPolygon facet, CellId front) {
        facets.push_back({std::move(facet), {front, back}});
      });
    });
  });
}

}  // namespace

// The subtrees grow apart, knowing nothing of their neighbours. Then the polygon between each two
// is passed down both, which cuts it into facets.
CellComplex divideBox(PlaneSet planes, std::vector<Fragment> fragments, const Refiner& refine) {
  Node root;
  parallelForks([&](const Fork& fork) {
    grow({&root, planes.box(), std::move(fragments)}, planes, refine, fork);
  });

  const Node outside;
  std::vector<Interface> interfaces;
  for (auto& [polygon, facesOut] : planes.box().sides) {
    interfaces.push_back(
        {std::move(polygon), facesOut ? &outside : &root, facesOut ? &root : &outside});
  }
  // Ids are given in one walk, so they do not depend on the threads.
  std::size_t cellCount = 0;
  std::vector<Node*> inner;
  for (std::vector<Node*> pending{&root}; !pending.empty();) {
    Node& node = *pending.back();
    pending.pop_back();
    if (!node.children) {
      node.cell = CellId(cellCount++);
      continue;
    }
    if (node.splitter.own) planes.adopt(std::move(node.splitter.own));
    interfaces.push_back({std::move(node.cap), &node.children->front, &node.children->back});
    pending.insert(pending.end(), {&node.children->front, &node.children->back});
    inner.push_back(&node);
  }
  std::vector<CellComplex::Facet> facets = facetsOf(std::move(interfaces));
  // Taken apart, the tree is freed on all threads and without deep recursion.
  auto pairs =
      parallelMap(inner, Grain::Fine, [](Node* node) { return std::move(node->children); });
  parallelFor(pairs.size(), Grain::Fine, [&](std::size_t i) { pairs[i].reset(); });
  return {std::move(planes), std::move(facets), cellCount};
}

}  // namespace cityshell
