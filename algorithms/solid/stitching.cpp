#include "algorithms/solid/stitching.h"

#include <algorithm>

#include "kernel/base/parallel.h"
#include "kernel/geometry/box_tree.h"
#include "kernel/geometry/point_sweep.h"
#include "kernel/geometry/ray.h"

namespace cityshell {
namespace {

/// For each corner, the first that is exactly the same point.
std::vector<std::uint32_t> firstTwins(std::span<const ExactVertex> corners) {
  std::vector<std::pair<double, std::uint32_t>> sweep(corners.size());
  parallelFor(sweep.size(), Grain::Fine, [&](std::size_t i) {
    sweep[i] = {dot(corners[i].position, kSkew), static_cast<std::uint32_t>(i)};
  });
  parallelSort(std::span(sweep), std::less());

  std::vector<std::uint32_t> twins(corners.size());
  parallelFor(sweep.size(), Grain::Fine, [&](std::size_t i) {
    const auto [height, own] = sweep[i];
    std::size_t k = i;
    while (k > 0 && sweep[k - 1].first > height - kSureSide) --k;
    twins[own] = own;
    for (; k < sweep.size() && sweep[k].first < height + kSureSide; ++k) {
      const std::uint32_t other = sweep[k].second;
      if (other < twins[own] && corners[own].coincides(corners[other])) twins[own] = other;
    }
  });
  return twins;
}

/// The distinct corners of some facets, indexed by place.
class Vertices {
 public:
  explicit Vertices(std::span<const ExactVertex> corners) {
    ofCorner_.reserve(corners.size());
    for (std::size_t i = 0; const std::uint32_t twin : firstTwins(corners)) {
      ofCorner_.push_back(twin == i++ ? vertices_.add(corners[twin]) : ofCorner_[twin]);
    }
    std::vector<Box> boxes;
    boxes.reserve(vertices_.size());
    for (const auto& [position, planes] : vertices_)
      boxes.push_back(Box{position, position}.grown(kSureSide));
    tree_ = BoxTree(boxes);
  }

  [[nodiscard]] VertexId ofCorner(std::size_t corner) const { return ofCorner_[corner]; }

  [[nodiscard]] Table<VertexId, Vec3> positions() const {
    Table<VertexId, Vec3> all;
    all.reserve(vertices_.size());
    for (const ExactVertex& vertex : vertices_) all.add(vertex.position);
    return all;
  }

  /// Appends those that lie between two consecutive corners of a polygon, in order.
  void appendBetween(const ExactVertex& from, const ExactVertex& to,
                     std::vector<VertexId>& loop) const {
    struct Stop {
      VertexId vertex;
      const CellPlane* across;  ///< Meets the edge just there.
    };
    std::vector<Stop> stops;
    const Ray edge(from.position, to.position - from.position);
    const auto addIfOn = [&](std::uint32_t index) {
      const ExactVertex& vertex = vertices_[VertexId(index)];
      if (vertex.sideOf(*from.planes[0]) != 0 || vertex.sideOf(*from.planes[2]) != 0) return true;
      const auto* const across = std::ranges::find_if(vertex.planes, [&](const CellPlane* plane) {
        return from.sideOf(*plane) * to.sideOf(*plane) < 0;
      });
      if (across != vertex.planes.end()) stops.push_back({VertexId(index), *across});
      return true;
    };
    tree_.search([&](const Box& box) { return edge.meets(box, 1); }, addIfOn);
    std::ranges::sort(stops, [&](Stop a, Stop b) {
      return vertices_[a.vertex].sideOf(*b.across) == from.sideOf(*b.across);
    });
    for (const Stop& stop : stops) loop.push_back(stop.vertex);
  }

 private:
  Table<VertexId, ExactVertex> vertices_;
  std::vector<VertexId> ofCorner_;
  BoxTree tree_;
};

}  // namespace

Stitched stitch(const CellComplex& complex, std::span<const OuterFacet> facets) {
  std::vector<std::size_t> starts{0};
  for (const OuterFacet& facet : facets)
    starts.push_back(starts.back() + complex.polygon(facet.id).size());
  std::vector<ExactVertex> corners(starts.back());
  parallelFor(facets.size(), Grain::Fine, [&](std::size_t i) {
    const ExactPolygon& polygon = complex.polygon(facets[i].id);
    for (std::size_t k = 0; k < polygon.size(); ++k) corners[starts[i] + k] = polygon.corner(k);
  });

  const Vertices vertices(corners);
  Stitched stitched{vertices.positions(), std::vector<std::vector<VertexId>>(facets.size())};
  parallelFor(facets.size(), Grain::Coarse, [&](std::size_t i) {
    std::vector<VertexId>& loop = stitched.loops[i];
    loop.reserve(2 * (starts[i + 1] - starts[i]));
    for (std::size_t k = starts[i]; k < starts[i + 1]; ++k) {
      loop.push_back(vertices.ofCorner(k));
      vertices.appendBetween(corners[k], corners[k + 1 == starts[i + 1] ? starts[i] : k + 1], loop);
    }
    if (!facets[i].facesOut) std::reverse(loop.begin(), loop.end());
  });
  return stitched;
}

}  // namespace cityshell
