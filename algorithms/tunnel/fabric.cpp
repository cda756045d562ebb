#include "algorithms/tunnel/fabric.h"

#include <algorithm>

#include "algorithms/tunnel/section.h"
#include "kernel/geometry/section.h"
#include "kernel/planar/overlay.h"

namespace cityshell::tunnel {
namespace {

bool straddles(const Box& box, const Plane& plane) {
  const Vec3 n = plane.normal;
  return std::abs(plane.height(box.centre())) <=
         dot(box.size(), {std::abs(n.x), std::abs(n.y), std::abs(n.z)}) / 2;
}

}  // namespace

Fabric::Fabric(std::vector<Piece> pieces) : pieces_(std::move(pieces)) {
  std::vector<Box> boxes;
  for (std::uint32_t piece = 0; piece < pieces_.size(); ++piece) {
    for (const Polygon& face : pieces_[piece].faces) {
      faces_.push_back({&face, normalized(areaVector(face)), piece});
      boxes.push_back(bounds(face.rings[0]));
    }
  }
  tree_ = BoxTree(boxes);
}

std::vector<const Fabric::Face*> Fabric::near(const Box& box) const {
  std::vector<const Face*> faces;
  for (const std::uint32_t i : tree_.overlapping(box)) faces.push_back(&faces_[i]);
  return faces;
}

Fabric::Cut Fabric::cut(const SectionFrame& frame, double reach) const {
  const Plane plane = frame.plane();
  const Box window = Box{frame.origin, frame.origin}.grown(reach);
  std::vector<std::uint32_t> met;
  tree_.searchBox(window, [&](std::uint32_t face) {
    if (straddles(tree_.box(face), plane)) met.push_back(face);
    return true;
  });
  std::sort(met.begin(), met.end());

  Cut cut;
  for (auto next = met.begin(); next != met.end();) {
    std::vector<Segment> edges;
    for (const auto piece = faces_[*next].piece; next != met.end() && faces_[*next].piece == piece;
         ++next) {
      for (const Segment& edge : section({faces_[*next].polygon, 1}, plane).edges) {
        edges.push_back(edge);
        cut.traces.push_back({frame.flatten(edge.from), frame.flatten(edge.to), &faces_[*next]});
      }
    }
    if (edges.empty()) continue;
    for (Region& region : fill(loopsOf(edges, frame), FillRule::EvenOdd)) {
      cut.material.push_back(std::move(region));
    }
  }
  if (cut.material.size() > 1) cut.material = withJointsClosed(cut.material);
  return cut;
}

}  // namespace cityshell::tunnel
