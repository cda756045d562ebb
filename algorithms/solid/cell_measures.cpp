#include "algorithms/solid/cell_measures.h"

#include <algorithm>

#include "kernel/base/parallel.h"

namespace cityshell {
namespace {

/// Of the pyramid from `apex` over a facet.
double pyramidVolume(const CellComplex& complex, const CellMeasures& measures, FacetId facet,
                     Vec3 apex) {
  return measures.areas[facet] * std::abs(complex.plane(complex.planeOf(facet)).height(apex)) / 3;
}

}  // namespace

CellMeasures::CellMeasures(const CellComplex& complex)
    : cells(blanks<CellShape>(complex.cells().count)),
      areas(blanks<double>(complex.facets().count)),
      centres(blanks<Vec3>(complex.facets().count)) {
  parallelFor(areas.size(), Grain::Fine, [&](std::size_t i) {
    const FacetId facet(i);
    Polygon polygon;
    polygon.rings.push_back(complex.ring(facet));
    areas[facet] = area(polygon);
    centres[facet] = centroid(polygon);
  });
  parallelFor(cells.size(), Grain::Fine, [&](std::size_t i) {
    const CellId cell(i);
    CellShape& shape = cells[cell];
    const Vec3 apex = centres[complex.facetsOf(cell)[0]];
    Vec3 moment;
    for (const FacetId facet : complex.facetsOf(cell)) {
      const double volume = pyramidVolume(complex, *this, facet, apex);
      moment += (centres[facet] - apex) * (0.75 * volume);
      shape.volume += volume;
      shape.area += areas[facet];
      shape.touchesBox = shape.touchesBox || !complex.across(facet, cell);
    }
    shape.centre = shape.volume > 0 ? apex + moment / shape.volume : apex;
  });
}

std::vector<Vec3> samplePoints(const CellComplex& complex, const CellMeasures& measures,
                               CellId cell, double volumeEach, int limit) {
  const CellShape& shape = measures.cells[cell];
  const auto count = static_cast<std::size_t>(std::min<double>(limit, shape.volume / volumeEach));
  if (count <= 1) return {shape.centre};

  // The centres of the pyramids over the facets, drawn in proportion to their volumes.
  std::vector<Vec3> points;
  double passed = 0;
  for (const FacetId facet : complex.facetsOf(cell)) {
    passed += pyramidVolume(complex, measures, facet, shape.centre) / shape.volume;
    while (static_cast<double>(points.size()) + 0.5 < passed * static_cast<double>(count)) {
      points.push_back(shape.centre + (measures.centres[facet] - shape.centre) * 0.75);
    }
  }
  if (points.empty()) points.push_back(shape.centre);
  return points;
}

}  // namespace cityshell
