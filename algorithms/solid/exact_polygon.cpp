#include "algorithms/solid/exact_polygon.h"

#include <algorithm>

namespace cityshell {
namespace {

Vec3 meeting(const CellPlane& p, const CellPlane& q, const CellPlane& r) {
  return ExactPoint::meet(p.exact, q.exact, r.exact).approximate() + p.origin;
}

/// Zero if it is too near to tell.
int sureSide(Vec3 point, const CellPlane& plane) {
  const double height = plane.approximate.height(point);
  return height > kSureSide ? 1 : height < -kSureSide ? -1 : 0;
}

/// Anticlockwise by their outward normals, each once.
void sortAround(const CellPlane& plane, std::vector<ExactPolygon::Bound>& bounds) {
  using Bound = ExactPolygon::Bound;
  const auto precedes = [&](Bound a, Bound b) {
    const int sign = handedness(plane.exact, a.plane->exact, b.plane->exact);
    return (a.facesOut == b.facesOut ? sign : -sign) > 0;
  };
  const auto isSame = [](Bound a, Bound b) { return a.plane == b.plane; };
  const Bound first = bounds.front();
  bounds.erase(
      std::remove_if(bounds.begin() + 1, bounds.end(), [&](Bound b) { return isSame(first, b); }),
      bounds.end());
  // `precedes` is an order only within half a turn.
  const auto half =
      std::partition(bounds.begin() + 1, bounds.end(), [&](Bound b) { return precedes(first, b); });
  std::sort(bounds.begin() + 1, half, precedes);
  std::sort(half, bounds.end(), precedes);
  bounds.erase(std::unique(bounds.begin(), bounds.end(), isSame), bounds.end());
}

}  // namespace

int ExactVertex::sideOf(const CellPlane& plane) const {
  if (const int side = sureSide(position, plane); side != 0) return side;
  if (std::ranges::count(planes, &plane) > 0) return 0;
  return ExactPoint::meet(planes[0]->exact, planes[1]->exact, planes[2]->exact).sideOf(plane.exact);
}

bool ExactVertex::coincides(const ExactVertex& other) const {
  return std::ranges::all_of(other.planes,
                             [&](const CellPlane* plane) { return sideOf(*plane) == 0; });
}

ExactPolygon::ExactPolygon(const CellPlane& plane, std::vector<Bound> bounds) : plane_(&plane) {
  sortAround(plane, bounds);
  corners_.reserve(bounds.size());
  for (const CellPlane* before = bounds.back().plane; const Bound& bound : bounds) {
    corners_.push_back({meeting(plane, *before, *bound.plane), bound.plane});
    before = bound.plane;
  }
}

Ring ExactPolygon::ring() const {
  Ring points(size());
  std::ranges::transform(corners_, points.begin(), &Corner::position);
  return points;
}

int ExactPolygon::side(std::size_t i, const CellPlane& other) const {
  const int sure = sureSide(position(i), other);
  return sure != 0 ? sure : corner(i).sideOf(other);
}

ExactPolygon::Reach ExactPolygon::reach(const CellPlane& other) const {
  Reach found;
  for (std::size_t i = 0; i < size(); ++i) {
    const int where = side(i, other);
    found.inFront |= where > 0;
    found.behind |= where < 0;
    found.cornersOn += where == 0 ? 1 : 0;
  }
  return found;
}

ExactPolygon ExactPolygon::cutOffBack(const CellPlane& blade) {
  std::vector<Corner> front;
  ExactPolygon back;
  back.plane_ = plane_;
  front.reserve(size() + 1);
  back.corners_.reserve(size() + 1);
  int here = side(0, blade);
  for (std::size_t i = 0; i < size(); ++i) {
    const int next = side(i + 1 == size() ? 0 : i + 1, blade);
    const auto [point, edge] = corners_[i];
    // Where the outline leaves a part, that part goes on along the blade.
    if (here >= 0) front.push_back({point, here == 0 && next < 0 ? &blade : edge});
    if (here <= 0) back.corners_.push_back({point, here == 0 && next > 0 ? &blade : edge});
    if (here * next < 0) {
      const Vec3 crossing = meeting(*plane_, *edge, blade);
      front.push_back({crossing, next < 0 ? &blade : edge});
      back.corners_.push_back({crossing, next > 0 ? &blade : edge});
    }
    here = next;
  }
  corners_ = std::move(front);
  return back;
}

}  // namespace cityshell
