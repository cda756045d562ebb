#include "algorithms/city/derive_city.h"

#include <algorithm>
#include <exception>
#include <iterator>
#include <mutex>
#include <optional>

#include "algorithms/city/derive_building.h"
#include "algorithms/semantics/civil.h"
#include "algorithms/semantics/fixtures.h"
#include "algorithms/tunnel/derive_tunnels.h"
#include "kernel/base/error.h"
#include "kernel/base/parallel.h"
#include "kernel/geometry/rounding.h"

namespace cityshell {
namespace {

std::vector<SiteObject> siteObjects(const ElementShapes& shapes, std::span<const ElementId> ids) {
  std::vector<SiteObject> objects = parallelMap(ids, [&](ElementId id) {
    const Element& element = shapes.element(id);
    const bool isLand = element.role == Role::Site || element.role == Role::Terrain;
    return SiteObject{isLand ? SiteObject::Kind::Land : SiteObject::Kind::Generic, element.identity,
                      shapes.finished(id).faces()};
  });
  std::erase_if(objects, [](const SiteObject& object) { return object.polygons.empty(); });
  return objects;
}

/// Passes on one call at a time. Once one has thrown, the later ones throw the same.
class ProgressRelay {
 public:
  explicit ProgressRelay(const CityOptions& options) : options_(options) {}

  void operator()(std::string_view stage, double done) {
    const std::scoped_lock lock(mutex_);
    if (thrown_) std::rethrow_exception(thrown_);
    try {
      runIsolated([&] { options_.progress(stage, done); });
    } catch (...) {
      thrown_ = std::current_exception();
      throw;
    }
  }

 private:
  const CityOptions& options_;
  std::mutex mutex_;
  std::exception_ptr thrown_;
};

/// What becomes of the elements of one IfcBuilding.
struct Plot {
  std::optional<Building> building;
  std::vector<SiteObject> surroundings;
  bool isCivil = false;  ///< Its elements are generic objects.
  Diagnostics notes;
};

Plot derivePlot(const ElementShapes& shapes, const BuildingElements& members,
                const CityOptions& options) {
  const SourceModel& source = shapes.model();
  Plot plot;
  try {
    const Civil civil = judgeCivil(source, members);
    DerivedBuilding derived;
    if (civil != Civil::Yes) derived = deriveBuilding(shapes, members, options, plot.notes);
    plot.isCivil = civil == Civil::Yes || (civil == Civil::IfOpen && derived.isOpen);
    if (plot.isCivil) {
      plot.notes = {
          {Outcome::Noted, "civil-structure",
           "it is mostly proxies and bars, so its elements are written as generic objects"}};
    } else if (!derived.building.volumes.empty() || !derived.building.fixtures.empty()) {
      moveSurroundings(derived.building, plot.surroundings);
      for (const SiteObject& object : plot.surroundings) {
        plot.notes.push_back(
            {Outcome::Noted, "surroundings",
             "it stands apart from the building or dwarfs it, so it is written as a generic object",
             object.source->guid});
      }
      plot.building = std::move(derived.building);
    } else {
      plot.notes.push_back(
          {Outcome::Noted, "empty-building", "nothing in the building has a shape"});
    }
  } catch (const GeometryError& error) {
    plot.notes.push_back({Outcome::Failed, "building-failed", error.what()});
  }
  const IdentityPtr& identity =
      members.building ? source.elements[members.building].identity : source.project;
  for (Diagnostic& note : plot.notes) {
    if (note.guid.empty()) note.guid = identity->guid;
  }
  return plot;
}

}  // namespace

CityModel deriveCity(const SourceModel& source, const CityOptions& options,
                     Diagnostics& diagnostics) {
  CityOptions settled = options;
  if (!settled.asWritten) settled.asWritten = rounded;
  ProgressRelay relay(options);
  if (options.progress) settled.progress = std::ref(relay);
  const ElementShapes shapes(source, options.chordTolerance);
  const Allotment allotment = allotElements(shapes);
  std::vector<ElementId> unhoused = allotment.unhoused;

  std::vector<Plot> plots(allotment.buildings.size());
  parallelInvoke(plots.size(), [&](std::size_t i) {
    plots[i] = derivePlot(shapes, allotment.buildings[i], settled);
  });
  CityModel city{source.project, options.lods, {}, {}};
  for (std::size_t i = 0; i < plots.size(); ++i) {
    Plot& plot = plots[i];
    if (plot.building) city.buildings.push_back(std::move(*plot.building));
    if (plot.isCivil)
      std::ranges::copy(allotment.buildings[i].elements, std::back_inserter(unhoused));
    std::ranges::move(plot.surroundings, std::back_inserter(city.siteObjects));
    append(diagnostics, plot.notes);
  }
  if (options.lods.showShell()) {
    for (SiteObject& object : siteObjects(shapes, unhoused))
      city.siteObjects.push_back(std::move(object));
  }
  append(diagnostics, shapes.diagnostics());

  Underground underground =
      deriveTunnels(source, options.lods, options.chordTolerance, diagnostics);
  city.tunnels = std::move(underground.tunnels);
  for (SiteObject& object : underground.siteObjects) city.siteObjects.push_back(std::move(object));
  return city;
}

}  // namespace cityshell
