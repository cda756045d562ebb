#include "algorithms/solid/convex_cell.h"

namespace cityshell {

ConvexCell::Halves ConvexCell::split(const CellPlane& plane) && {
  Halves halves;
  std::vector<Side>& front = halves.front.sides;
  std::vector<Side>& back = halves.back.sides;
  std::vector<ExactPolygon::Bound> bounds;
  front.reserve(sides.size() + 1);
  back.reserve(sides.size() + 1);
  bounds.reserve(sides.size());
  for (Side& side : sides) {
    const ExactPolygon::Reach reach = side.polygon.reach(plane);
    if (!reach.inFront && !reach.behind) {
      // It lies in the plane, which therefore misses.
      const bool isBehind = dot(side.outward().normal, plane.approximate.normal) > 0;
      (isBehind ? back : front).push_back(std::move(side));
      continue;
    }
    if (reach.bordersFront()) bounds.push_back({&side.polygon.plane(), side.facesOut});
    if (reach.crosses()) back.push_back({side.polygon.cutOffBack(plane), side.facesOut});
    (reach.inFront ? front : back).push_back(std::move(side));
  }
  if (front.empty() || back.empty()) return halves;
  halves.cap = {plane, std::move(bounds)};
  front.push_back({halves.cap, false});
  back.push_back({halves.cap, true});
  return halves;
}

}  // namespace cityshell
