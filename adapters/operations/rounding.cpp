#include "adapters/operations/rounding.h"

#include <fmt/core.h>

#include <algorithm>

#include "adapters/operations/loose_polygons.h"
#include "adapters/output/writing/document.h"
#include "algorithms/validity/validity.h"
#include "kernel/base/parallel.h"

namespace cityshell {
namespace {

void moveAll(std::vector<Polygon>& polygons, const auto& move) {
  for (Polygon& polygon : polygons) {
    for (Ring& ring : polygon.rings) {
      for (Vec3& point : ring) point = move(point);
    }
  }
}

/// Left-handed coordinates mirror a polygon, so its rings are reversed to keep its outside.
void keepSense(std::vector<Polygon>& polygons, const crs::Frame& frame) {
  if (!frame.system.isLeftHanded()) return;
  for (Polygon& polygon : polygons) {
    for (Ring& ring : polygon.rings) std::ranges::reverse(ring);
  }
}

std::string guidOf(const IdentityPtr& owner) { return owner ? owner->guid : std::string{}; }

Verdict roundSolid(Solid& solid, const IdentityPtr& owner, const crs::Frame& frame,
                   Diagnostics& diagnostics) {
  for (Surface& surface : solid.surfaces) {
    moveAll(surface.polygons, [&](Vec3 point) { return frame.written(point); });
    keepSense(surface.polygons, frame);
  }
  std::vector<Polygon> polygons = solid.polygons();
  moveAll(polygons, [&](Vec3 point) { return frame.toMetres.point(point); });
  const std::vector<Fault> faults = validateShell(polygons);

  Verdict verdict{guidOf(owner)};
  if (faults.empty()) return verdict;
  for (const Fault& fault : faults) verdict.faults.push_back(fault.code);
  std::ranges::sort(verdict.faults);
  verdict.faults.erase(std::unique(verdict.faults.begin(), verdict.faults.end()),
                       verdict.faults.end());

  const Fault& first = faults.front();
  Diagnostic note{
      Outcome::Failed, kInvalidSolid,
      fmt::format("the solid is invalid as written: error {}, {}", first.code, first.message),
      verdict.guid};
  if (!first.place.empty())
    note.place = frame.toLocal(frame.toMetres.inverse().point(first.place[0]));
  diagnostics.push_back(std::move(note));
  return verdict;
}

void roundPolygons(std::vector<Polygon>& polygons, const IdentityPtr& owner,
                   const crs::Frame& frame, Diagnostics& diagnostics) {
  RoundedPolygons rounded = roundLoose(polygons, frame);
  const int dropped = rounded.collapsed + rounded.unmendable;
  if (dropped > 0) {
    const bool lost = rounded.unmendable > 0 || rounded.polygons.empty();
    diagnostics.push_back(
        {lost ? Outcome::Skipped : Outcome::Noted, "polygons-dropped",
         fmt::format("{} of {} polygons are left out: they {}", dropped, polygons.size(),
                     rounded.unmendable > 0 ? "cross themselves or are too narrow"
                                            : "are only about a millimetre wide"),
         guidOf(owner), std::nullopt, rounded.lostArea});
  }
  polygons = std::move(rounded.polygons);
  keepSense(polygons, frame);
}

void doubtOwner(const Diagnostic& note, CityModel& model) {
  for (Building& building : model.buildings) {
    if (guidOf(building.source) == note.guid) building.doubts.push_back(note);
  }
}

}  // namespace

std::vector<Verdict> roundModel(CityModel& model, const crs::Frame& frame,
                                Diagnostics& diagnostics) {
  std::vector<Verdict> verdicts;
  std::vector<std::function<void(Diagnostics&)>> tasks;
  forEachSolid(model, [&](Solid& solid, const IdentityPtr& owner) {
    tasks.emplace_back([&, i = verdicts.size()](Diagnostics& notes) {
      verdicts[i] = roundSolid(solid, owner, frame, notes);
    });
    verdicts.emplace_back();
  });
  forEachLoose(model, [&](std::vector<Polygon>& polygons, const IdentityPtr& owner) {
    tasks.emplace_back([&](Diagnostics& notes) { roundPolygons(polygons, owner, frame, notes); });
  });

  std::vector<Diagnostics> notes(tasks.size());
  parallelInvoke(tasks.size(), [&](std::size_t i) { tasks[i](notes[i]); });
  for (const Diagnostics& some : notes) {
    append(diagnostics, some);
    for (const Diagnostic& note : some) {
      if (note.code == kInvalidSolid) doubtOwner(note, model);
    }
  }

  const auto isEmpty = [](const auto& object) { return object.polygons.empty(); };
  for (Building& building : model.buildings) std::erase_if(building.fixtures, isEmpty);
  for (Tunnel& tunnel : model.tunnels) std::erase_if(tunnel.fixtures, isEmpty);
  std::erase_if(model.siteObjects, isEmpty);
  return verdicts;
}

}  // namespace cityshell
