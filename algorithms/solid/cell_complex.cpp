#include "algorithms/solid/cell_complex.h"

#include <algorithm>

#include "kernel/base/buckets.h"
#include "kernel/base/parallel.h"

namespace cityshell {
namespace {

/// Further splits would otherwise start by moving all facets.
std::size_t withSpare(std::size_t facets) {
  constexpr std::size_t kFacetsPerSpare = 8;
  return facets + facets / kFacetsPerSpare;
}

}  // namespace

CellComplex::CellComplex(PlaneSet planes, std::vector<Facet> facets, std::size_t cellCount)
    : planes_(std::move(planes)),
      polygons_(roomFor<ExactPolygon>(withSpare(facets.size()))),
      links_(roomFor<Links>(withSpare(facets.size()))),
      cells_(cellCount) {
  for (Facet& facet : facets) add(std::move(facet));
  const Buckets sidesByCell(2 * facets.size(), cellCount + 1, [&](std::size_t i) {
    const auto [front, back] = sides(FacetId(i / 2));
    const CellId cell = i % 2 == 0 ? front : back;
    return cell ? cell.value() : cellCount;
  });
  parallelFor(cellCount, Grain::Fine, [&](std::size_t cell) {
    std::vector<FacetId>& own = cells_[CellId(cell)];
    own.reserve(sidesByCell[cell].size());
    for (const std::uint32_t side : sidesByCell[cell]) own.emplace_back(side / 2);
  });
}

FacetId CellComplex::add(Facet facet, FacetId parent) {
  links_.add({facet.polygon.plane().id, facet.sides, parent});
  return polygons_.add(std::move(facet.polygon));
}

CellComplex::Sides CellComplex::split(CellId cell, PlaneId plane) {
  const CellPlane& blade = planes_[plane];
  const std::vector<FacetId> all = cells_[cell];
  std::vector<ExactPolygon::Reach> reaches;
  reaches.reserve(all.size());
  for (const FacetId facet : all) reaches.push_back(polygons_[facet].reach(blade));
  if (std::ranges::none_of(reaches, &ExactPolygon::Reach::behind)) return {cell, {}};
  if (std::ranges::none_of(reaches, &ExactPolygon::Reach::inFront)) return {{}, cell};

  const Sides halves{cell, cells_.add({})};
  cells_[halves.front].clear();
  std::vector<ExactPolygon::Bound> bounds;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const bool facesOut = sides(all[i]).back == cell;
    if (reaches[i].bordersFront()) bounds.push_back({&polygons_[all[i]].plane(), facesOut});
    if (reaches[i].inFront) cells_[halves.front].push_back(all[i]);
    if (!reaches[i].behind) continue;
    FacetId behind = all[i];
    if (reaches[i].crosses()) {
      behind = add({polygons_[all[i]].cutOffBack(blade), sides(all[i])}, all[i]);
      if (const CellId neighbour = across(behind, cell)) cells_[neighbour].push_back(behind);
    }
    Sides& owners = links_[behind].sides;
    (facesOut ? owners.back : owners.front) = halves.back;
    cells_[halves.back].push_back(behind);
  }
  const FacetId cap = add({{blade, std::move(bounds)}, halves});
  cells_[halves.front].push_back(cap);
  cells_[halves.back].push_back(cap);
  return halves;
}

Box CellComplex::bounds(CellId cell) const {
  Box box;
  for (const FacetId facet : cells_[cell]) {
    const ExactPolygon& own = polygons_[facet];
    for (std::size_t i = 0; i < own.size(); ++i) box.add(own.position(i));
  }
  return box;
}

}  // namespace cityshell
