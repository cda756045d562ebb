#pragma once

#include <span>
#include <vector>

#include "algorithms/solid/plane_set.h"

namespace cityshell {

using FacetId = Index<struct FacetTag>;
using CellId = Index<struct CellTag>;

/// A box divided into convex cells. Each facet is all that two neighbours share, and every side is
/// decided exactly, so the boundary of any set of cells is closed. A facet's corner may lie on the
/// edge of another.
class CellComplex {
 public:
  /// The cells in front of a plane and behind it.
  struct Sides {
    CellId front, back;
  };
  struct Facet {
    ExactPolygon polygon;
    Sides sides;
  };

  /// \pre The facets lie on `planes`, and bound each of the cells.
  CellComplex(PlaneSet planes, std::vector<Facet> facets, std::size_t cellCount);

  /// \pre `normal` is a unit vector.
  PlaneId addPlane(Vec3 point, Vec3 normal) { return planes_.add(point, normal); }

  /// Cuts a cell in two. New cells and facets take the next free ids. If the plane misses, one of
  /// the cells is none.
  Sides split(CellId cell, PlaneId plane);

  [[nodiscard]] const ExactPolygon& polygon(FacetId facet) const { return polygons_[facet]; }
  /// Anticlockwise about its plane's normal.
  [[nodiscard]] Ring ring(FacetId facet) const { return polygons_[facet].ring(); }
  [[nodiscard]] Box bounds(CellId cell) const;

  [[nodiscard]] const Plane& plane(PlaneId id) const { return planes_[id].approximate; }
  [[nodiscard]] PlaneId planeOf(FacetId facet) const { return links_[facet].plane; }
  /// Beyond the box there is no cell.
  [[nodiscard]] Sides sides(FacetId facet) const { return links_[facet].sides; }
  [[nodiscard]] CellId across(FacetId facet, CellId from) const {
    return sides(facet).front == from ? sides(facet).back : sides(facet).front;
  }
  /// The facet that `split` cut this one from, if any.
  [[nodiscard]] FacetId parentOf(FacetId facet) const { return links_[facet].parent; }
  [[nodiscard]] std::span<const FacetId> facetsOf(CellId cell) const { return cells_[cell]; }

  [[nodiscard]] IndexRange<CellId> cells() const { return cells_.ids(); }
  [[nodiscard]] IndexRange<FacetId> facets() const { return links_.ids(); }

 private:
  /// Apart from the polygons, which a walk from cell to cell does not read.
  struct Links {
    PlaneId plane;
    Sides sides;
    FacetId parent{};
  };

  FacetId add(Facet facet, FacetId parent = {});

  PlaneSet planes_;
  Table<FacetId, ExactPolygon> polygons_;
  Table<FacetId, Links> links_;
  Table<CellId, std::vector<FacetId>> cells_;
};

}  // namespace cityshell
