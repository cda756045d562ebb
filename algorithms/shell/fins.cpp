#include "algorithms/shell/fins.h"

#include <algorithm>
#include <map>

namespace cityshell {
namespace {

/// m2. A smaller fin is not worth a second cut.
constexpr double kLeastFin = 0.02;

/// The area vectors of a fin's closures sum to less than this share of their area.
constexpr double kBent = 0.85;

/// Of the boundary's planes, this many of the largest divide a fin.
constexpr std::size_t kMostPlanes = 8;

class FinFinder {
 public:
  FinFinder(const Partition& partition, const CellMeasures& measures, const CellSet& inside)
      : partition_(partition), complex_(partition.complex), measures_(measures), inside_(inside) {}

  /// A cell that merely closes a gap has its closures in one plane.
  [[nodiscard]] bool isFin(CellId cell) const {
    double closures = 0;
    Vec3 sum;
    for (const FacetId facet : complex_.facetsOf(cell)) {
      if (!isOnBoundary(facet)) continue;
      const double gap = measures_.areas[facet] * (1 - partition_.covers[facet].share);
      const Vec3 normal = complex_.plane(complex_.planeOf(facet)).normal;
      closures += gap;
      sum += normal * (complex_.sides(facet).back == cell ? gap : -gap);
    }
    return closures > kLeastFin && length(sum) < kBent * closures;
  }

  [[nodiscard]] std::vector<PlaneId> planesAround(CellId cell) {
    const Box box = complex_.bounds(cell).grown(kPlaneSnap);
    std::map<PlaneId, double> areas;
    for (const FacetId shared : complex_.facetsOf(cell)) {
      const CellId neighbour = complex_.across(shared, cell);
      if (!neighbour) continue;
      for (const auto& [facet, around] : boundaryOf(neighbour)) {
        if (around.overlaps(box)) areas[complex_.planeOf(facet)] += measures_.areas[facet];
      }
    }
    for (const FacetId own : complex_.facetsOf(cell)) areas.erase(complex_.planeOf(own));
    std::vector<PlaneId> planes;
    planes.reserve(areas.size());
    for (const auto& [plane, size] : areas) planes.push_back(plane);
    std::stable_sort(planes.begin(), planes.end(),
                     [&](PlaneId a, PlaneId b) { return areas[a] > areas[b]; });
    planes.resize(std::min(planes.size(), kMostPlanes));
    return planes;
  }

 private:
  [[nodiscard]] bool isOnBoundary(FacetId facet) const {
    const auto [front, back] = complex_.sides(facet);
    return front && back && inside_[front] != inside_[back];
  }

  using Facets = std::vector<std::pair<FacetId, Box>>;

  /// Kept, since a large cell is the neighbour of many fins.
  const Facets& boundaryOf(CellId cell) {
    const auto [entry, isNew] = boundaries_.try_emplace(cell);
    if (!isNew) return entry->second;
    for (const FacetId facet : complex_.facetsOf(cell)) {
      if (isOnBoundary(facet)) entry->second.emplace_back(facet, complex_.polygon(facet).bounds());
    }
    return entry->second;
  }

  const Partition& partition_;
  const CellComplex& complex_;
  const CellMeasures& measures_;
  const CellSet& inside_;
  std::map<CellId, Facets> boundaries_;
};

}  // namespace

bool divideFins(Partition& partition, const CellMeasures& measures, const Survey& survey,
                const CellSet& inside) {
  FinFinder finder(partition, measures, inside);
  std::vector<std::pair<CellId, std::vector<PlaneId>>> fins;
  for (const CellId cell : partition.complex.cells()) {
    if (!survey[cell].material && finder.isFin(cell))
      fins.emplace_back(cell, finder.planesAround(cell));
  }
  for (const auto& [cell, planes] : fins) {
    std::vector<CellId> pieces{cell};
    for (const PlaneId plane : planes) {
      for (std::size_t i = 0, count = pieces.size(); i < count; ++i) {
        const auto [front, back] = partition.complex.split(pieces[i], plane);
        if (front && back) pieces.push_back(back);
      }
    }
  }
  partition.inheritCovers();
  return partition.complex.cells().count > inside.size();
}

}  // namespace cityshell
