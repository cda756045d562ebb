#include "algorithms/tunnel/breach.h"

#include <algorithm>
#include <map>

#include "algorithms/tunnel/section.h"
#include "algorithms/validity/validity.h"
#include "kernel/planar/overlay.h"

namespace cityshell::tunnel {
namespace {

/// The sine of 6 degrees. A face that is met at a smaller angle is too narrow to cut, as it is
/// seen.
constexpr double kGrazing = 0.1;
/// m. An opening keeps this far from the outline of the solid.
constexpr double kOutlineMargin = 0.01;
/// m. Its vertices keep this far from the solid's edges, so that no validator joins them.
constexpr double kClearance = 3 * kValidationSnap;
/// m. Points of an overlay that are this near are one.
constexpr double kSamePoint = 64 * kOverlayResolution;
/// Each attempt shrinks the opening by half the clearance more.
constexpr int kAttempts = 8;

Box boxOf(const Contour& contour) {
  Box box;
  for (const Vec2 point : contour) box.add(Vec3{point.x, point.y, 0});
  return box;
}

bool isClear(Vec2 point, std::span<const Facet> facets) {
  return std::ranges::none_of(facets, [&](const Facet& facet) {
    return std::ranges::any_of(facet.seen.contours, [&](const Contour& contour) {
      return isAlong(contour, point, kClearance);
    });
  });
}

/// Moves each vertex that is on an edge of the facets a little inwards, or inwards and aside.
Contour cleared(const Contour& contour, std::span<const Facet> facets) {
  Contour moved = contour;
  for (std::size_t i = 0; i < contour.size(); ++i) {
    const Vec2 chord =
        contour[(i + 1) % contour.size()] - contour[(i + contour.size() - 1) % contour.size()];
    const Vec2 along = chord * (kClearance / length(chord));
    const Vec2 inwards{-along.y, along.x};
    for (const Vec2 step :
         {Vec2{}, Vec2{2, 0}, Vec2{-2, 0}, Vec2{0, 2}, Vec2{2, 2}, Vec2{-2, 2}, Vec2{0, 4}}) {
      // Only along a smooth contour does a step aside stay on it.
      const Vec2 point = contour[i] + along * step.x + inwards * step.y;
      if (!isWithin(contour, point, kValidationSnap) || !isClear(point, facets)) continue;
      moved[i] = point;
      break;
    }
  }
  return moved;
}

/// Takes the points of an overlay back to the facets. Neighbours get the very same point.
class Lifter {
 public:
  Lifter(const SectionFrame& frame, std::span<const Facet> facets) : frame_(frame) {
    for (const Facet& facet : facets) {
      for (const Ring& ring : facet.polygon->rings) {
        for (const Vec3 point : ring) corners_.emplace_back(frame.flatten(point), point);
      }
    }
    lifted_ = corners_;
  }

  /// It faces along the axis.
  Polygon lift(const Region& region, const Polygon& facet) {
    Polygon polygon;
    for (const Contour& contour : region.contours) {
      Ring& ring = polygon.rings.emplace_back();
      for (std::size_t i = 0; i < contour.size(); ++i) {
        ring.push_back(lift(contour[i], facet));
        // The overlay drops a corner that is seen in the middle of a straight edge.
        const Ring passed = between(corners_, contour[i], contour[(i + 1) % contour.size()]);
        ring.insert(ring.end(), passed.begin(), passed.end());
      }
    }
    return polygon;
  }

  /// The points so far that lie on an edge, from end to end. Empty if an end is none of them.
  [[nodiscard]] Ring along(Vec2 from, Vec2 to) const {
    const Vec3* first = find(from);
    const Vec3* last = find(to);
    if (first == nullptr || last == nullptr) return {};
    Ring points = between(lifted_, from, to);
    points.insert(points.begin(), *first);
    points.push_back(*last);
    return points;
  }

 private:
  using Points = std::vector<std::pair<Vec2, Vec3>>;

  static Ring between(const Points& points, Vec2 from, Vec2 to) {
    const Vec2 way = (to - from) / length(to - from);
    std::map<double, Vec3> met;
    for (const auto& [seen, point] : points) {
      const double along = dot(seen - from, way);
      if (std::abs(cross(seen - from, way)) < kSamePoint && along > kSamePoint &&
          along < length(to - from) - kSamePoint) {
        met.emplace(along, point);
      }
    }
    Ring ring;
    for (const auto& [along, point] : met) ring.push_back(point);
    return ring;
  }

  [[nodiscard]] const Vec3* find(Vec2 point) const {
    const auto known = std::ranges::find_if(
        lifted_, [&](const auto& each) { return length(each.first - point) < kSamePoint; });
    return known == lifted_.end() ? nullptr : &known->second;
  }

  Vec3 lift(Vec2 point, const Polygon& facet) {
    if (const Vec3* known = find(point)) return *known;
    const Vec3 onFacet = frame_.lift(point) + frame_.axis * depthAt(facet, frame_, point);
    return lifted_.emplace_back(point, onFacet).second;
  }

  SectionFrame frame_;
  Points corners_, lifted_;
};

struct Incision {
  Breach breach;
  std::map<const Polygon*, std::vector<Polygon>> remains;  ///< Of each face that is cut.
};

bool areValid(std::span<const Polygon> polygons) {
  return std::ranges::all_of(polygons, [](const Polygon& polygon) {
    return validatePolygon(polygon, {.snap = kClearance / 2}).empty();
  });
}

std::optional<Incision> incise(std::span<const Facet> facets, const SectionFrame& frame,
                               const Contour& opening) {
  Incision incision{{frame.lift(opening)}};
  Breach& breach = incision.breach;
  Lifter lifter(frame, facets);
  const Regions hole{{{opening}}};
  double covered = 0;
  for (const Facet& facet : facets) {
    const Regions within = intersect({&facet.seen, 1}, hole);
    if (within.empty()) continue;
    covered += area(within);
    for (const Region& part : within) breach.closure.push_back(lifter.lift(part, *facet.polygon));
    std::vector<Polygon>& remains = incision.remains[facet.polygon];
    for (const Region& part : subtract({&facet.seen, 1}, hole)) {
      remains.push_back(reversed(lifter.lift(part, *facet.polygon)));
    }
    if (!areValid(remains)) return std::nullopt;
  }
  if (std::abs(covered - area(hole)) > kClearance * kClearance) return std::nullopt;

  for (std::size_t i = 0; i < opening.size(); ++i) {
    const std::size_t next = (i + 1) % opening.size();
    Ring wall = lifter.along(opening[next], opening[i]);
    if (wall.empty()) return std::nullopt;
    wall.insert(wall.end(), {breach.neck[i], breach.neck[next]});
    breach.throat.push_back({{std::move(wall)}});
  }
  if (!areValid(breach.closure) || !areValid(breach.throat)) return std::nullopt;
  return incision;
}

void apply(const Incision& incision, Solid& solid) {
  for (Surface& surface : solid.surfaces) {
    std::vector<Polygon> polygons;
    for (Polygon& polygon : surface.polygons) {
      const auto cut = incision.remains.find(&polygon);
      if (cut == incision.remains.end()) {
        polygons.push_back(std::move(polygon));
      } else {
        polygons.insert(polygons.end(), cut->second.begin(), cut->second.end());
      }
    }
    surface.polygons = std::move(polygons);
  }
  std::erase_if(solid.surfaces, [](const Surface& surface) { return surface.polygons.empty(); });
  Surface& closure = solid.surfaces.emplace_back(Surface{SurfaceKind::Closure});
  for (const Polygon& polygon : incision.breach.closure) {
    closure.polygons.push_back(reversed(polygon));
  }
}

}  // namespace

double depthAt(const Polygon& face, const SectionFrame& frame, Vec2 point) {
  const Vec3 normal = areaVector(face);
  return dot(face.rings[0][0] - frame.lift(point), normal) / dot(frame.axis, normal);
}

std::optional<Facet> facetOf(const Polygon& face, const SectionFrame& frame,
                             const Contour& contour) {
  if (dot(normalized(areaVector(face)), frame.axis) > -kGrazing) return std::nullopt;
  Facet facet{&face};
  for (const Ring& ring : face.rings) {
    std::ranges::reverse(facet.seen.contours.emplace_back(frame.flatten(ring)));
  }
  if (!boxOf(facet.seen.contours[0]).overlaps(boxOf(contour))) return std::nullopt;
  facet.ahead = intersect({&facet.seen, 1}, Regions{{{contour}}});
  if (facet.ahead.empty()) return std::nullopt;
  for (const Region& part : facet.ahead) {
    for (const Vec2 point : part.contours[0]) facet.depths.add(depthAt(face, frame, point));
  }
  return facet;
}

std::vector<Facet> facetsOf(const Solid& solid, const SectionFrame& frame, const Contour& contour,
                            Extent depths) {
  const Contour wider = offset(Regions{{{contour}}}, 2 * kOutlineMargin).at(0).contours[0];
  Box prism;
  for (const Vec3 point : frame.lift(wider)) {
    prism.add(point + frame.axis * depths.min);
    prism.add(point + frame.axis * depths.max);
  }
  std::vector<Facet> facets;
  for (const Surface& surface : solid.surfaces) {
    if (surface.kind == SurfaceKind::Closure) continue;
    for (const Polygon& polygon : surface.polygons) {
      if (!bounds(polygon.rings[0]).overlaps(prism)) continue;
      std::optional<Facet> facet = facetOf(polygon, frame, wider);
      if (facet && facet->depths.max >= depths.min && facet->depths.min <= depths.max) {
        facets.push_back(std::move(*facet));
      }
    }
  }
  return facets;
}

Regions coveredPart(const Contour& contour, std::span<const Facet> facets) {
  Regions seen;
  for (const Facet& facet : facets) seen.push_back(facet.seen);
  return intersect(Regions{{{contour}}}, offset(unite(seen), -kOutlineMargin));
}

std::optional<Breach> breach(Solid& solid, const SectionFrame& frame, const Contour& opening,
                             double reach) {
  const std::vector<Facet> facets = facetsOf(solid, frame, opening, {0, reach});
  for (int attempt = 0; attempt < kAttempts; ++attempt) {
    const Regions shrunk = offset(Regions{{{opening}}}, -attempt * kClearance / 2);
    if (shrunk.size() != 1) break;
    const Contour plain = simplified(shrunk[0].contours[0], kValidationSnap / 2);
    if (auto incision = incise(facets, frame, cleared(plain, facets))) {
      apply(*incision, solid);
      return std::move(incision->breach);
    }
  }
  return std::nullopt;
}

}  // namespace cityshell::tunnel
