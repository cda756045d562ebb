#include "algorithms/shell/survey.h"

#include <algorithm>

#include "kernel/base/parallel.h"
#include "kernel/geometry/ray_fan.h"

namespace cityshell {
namespace {

/// m3. A smaller cell casts no rays; the area of its facets decides its side anyway.
constexpr double kLeastViewpoint = 0.003;
/// m3 for each viewpoint in a large cell, which may run from a room out through a gap.
constexpr double kVolumePerViewpoint = 4;
constexpr int kMostViewpoints = 6;

/// m. Less height than this under a floorless slab is no room.
constexpr double kHeadroom = 1.8;

TriangleScene occluders(const Fabric& fabric, std::span<const Polygon> screens) {
  std::vector<const Polygon*> faces;
  for (const Polygon& screen : screens) faces.push_back(&screen);
  for (const ElementSet* set : {&fabric.envelope, &fabric.structure}) {
    for (const ElementId id : set->ids()) {
      for (const Polyhedron& solid : fabric.shapes.sealed(id).solids()) {
        for (const Polygon& face : solid.faces) faces.push_back(&face);
      }
    }
  }
  return TriangleScene(faces);
}

}  // namespace

Surveyor::Surveyor(const Fabric& fabric, std::span<const Polygon> screens, const ElementSet& spaces)
    : fabric_(fabric),
      spaces_(spaces),
      scene_(occluders(fabric, screens)),
      level_(rayFan(14, 0.1)),
      rising_(rayFan(6, 35)) {
  for (const Vec3& ray : rayFan(3, 70)) rising_.push_back(ray);
}

double Surveyor::freeShare(Vec3 point, const std::vector<Vec3>& rays) const {
  const auto free =
      std::count_if(rays.begin(), rays.end(), [&](Vec3 ray) { return !scene_.blocks(point, ray); });
  return static_cast<double>(free) / static_cast<double>(rays.size());
}

bool Surveyor::seemsShutIn(Vec3 point) const {
  for (std::size_t i = 0; i < level_.size(); i += 2) {
    if (!scene_.blocks(point, level_[i])) return false;
  }
  return scene_.blocks(point, kUp) && !fabric_.structure.at(point);
}

bool Surveyor::isSlit(Vec3 point) const {
  const auto above = scene_.firstHit(point, kUp, kSlit);
  return above && scene_.blocks(point, -kUp, kSlit - above->distance);
}

bool Surveyor::isSoil(Vec3 point, double cellBottom) const {
  if (scene_.blocks(point, -kUp)) return false;
  const auto above = scene_.firstHit(point, kUp);
  return above && point.z + above->distance - cellBottom < kHeadroom;
}

Sighting Surveyor::lookFrom(CellId cell, const CellComplex& complex,
                            const CellMeasures& measures) const {
  const CellShape& shape = measures.cells[cell];
  Sighting sighting;
  if (shape.touchesBox) return sighting;
  sighting.material = fabric_.envelope.at(shape.centre);
  if (sighting.material || shape.volume < kLeastViewpoint) return sighting;
  sighting.space = spaces_.at(shape.centre);

  // Most cells are rooms deep indoors, which a glance shows.
  if (sighting.space && seemsShutIn(shape.centre)) return {{}, sighting.space, 0, 0, 1};

  std::vector<Vec3> points =
      samplePoints(complex, measures, cell, kVolumePerViewpoint, kMostViewpoints);
  std::erase_if(points, [&](Vec3 point) { return static_cast<bool>(fabric_.structure.at(point)); });
  if (points.empty()) return sighting;
  const double share = 1 / static_cast<double>(points.size());
  sighting.horizon = sighting.sky = 0;
  for (const Vec3& point : points) {
    sighting.horizon += share * freeShare(point, level_);
    sighting.sky += share * freeShare(point, rising_);
    sighting.roofed += scene_.blocks(point, kUp) ? share : 0;
  }
  sighting.isSoil = isSoil(shape.centre, complex.bounds(cell).min.z);
  sighting.isSlit = sighting.horizon > 0 && isSlit(shape.centre);
  return sighting;
}

const Survey& Surveyor::update(const CellComplex& complex, const CellMeasures& measures) {
  survey_.resize(measures.cells.size());
  surveyedAt_.resize(measures.cells.size(), {Box::kInfinity, 0, 0});
  parallelFor(survey_.size(), [&](std::size_t i) {
    const CellId cell(i);
    if (distance(surveyedAt_[cell], measures.cells[cell].centre) < kOutputResolution) return;
    surveyedAt_[cell] = measures.cells[cell].centre;
    survey_[cell] = lookFrom(cell, complex, measures);
  });
  return survey_;
}

}  // namespace cityshell
