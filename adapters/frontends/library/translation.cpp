#include "adapters/frontends/library/translation.h"

#include <algorithm>
#include <map>

#include "adapters/operations/option_values.h"

namespace cityshell::v1 {
namespace {

Point pointOf(Vec3 point) { return {point.x, point.y, point.z}; }

// No switch has a default, so that the compiler tells of a value that the kernel gains.
#define SAME(Enum, value) \
  case cityshell::Enum::value: return Enum::value

Outcome outcomeOf(cityshell::Outcome outcome) {
  switch (outcome) {
    SAME(Outcome, Noted);
    SAME(Outcome, Doubtful);
    SAME(Outcome, Repaired);
    SAME(Outcome, Approximated);
    SAME(Outcome, Skipped);
    SAME(Outcome, Failed);
  }
  throw Error("an outcome has no public name");
}

SurfaceKind kindOf(cityshell::SurfaceKind kind) {
  switch (kind) {
    SAME(SurfaceKind, Wall);
    SAME(SurfaceKind, Roof);
    SAME(SurfaceKind, Ground);
    SAME(SurfaceKind, OuterFloor);
    SAME(SurfaceKind, OuterCeiling);
    SAME(SurfaceKind, Closure);
    SAME(SurfaceKind, InteriorWall);
    SAME(SurfaceKind, Floor);
    SAME(SurfaceKind, Ceiling);
    SAME(SurfaceKind, Window);
    SAME(SurfaceKind, Door);
  }
  throw Error("a kind of surface has no public name");
}

#undef SAME

/// Copies the buildings of a rounded model, and measures them in metres.
class BuildingCopier {
 public:
  BuildingCopier(const Draft& draft, const std::vector<Verdict>& verdicts)
      : toMetres_(draft.frame.toMetres) {
    auto verdict = verdicts.begin();
    forEachSolid(draft.document.model, [&](const cityshell::Solid& solid, const IdentityPtr&) {
      faults_[&solid] = (verdict++)->faults;
    });
  }

  [[nodiscard]] Building copy(const cityshell::Building& building) const {
    Building result{toPublic(building.source)};
    OpeningIndex known;
    for (const Exterior& volume : building.volumes) {
      if (volume.shell.surfaces.empty()) continue;
      const Solid& shell = result.shells.emplace_back(copy(volume.shell));
      addOpenings(volume.shell, shell, std::nullopt, known, result.openings);
    }
    for (const cityshell::Room& room : building.rooms) {
      if (room.solid.surfaces.empty()) continue;
      result.rooms.push_back({toPublic(room.space), toPublic(room.storey), copy(room.solid)});
      addOpenings(room.solid, result.rooms.back().solid, result.rooms.size() - 1, known,
                  result.openings);
    }
    return result;
  }

 private:
  struct Seen {
    std::size_t index;
    const cityshell::Solid* firstSolid;
  };
  using OpeningIndex = std::map<const void*, Seen>;

  /// `room` is the index of the room that `solid` bounds, unless it is a shell.
  static void addOpenings(const cityshell::Solid& solid, const Solid& copied,
                          std::optional<std::size_t> room, OpeningIndex& known,
                          std::vector<Opening>& openings) {
    for (std::size_t i = 0; i < solid.surfaces.size(); ++i) {
      const cityshell::Surface& surface = solid.surfaces[i];
      if (!isOpening(surface.kind)) continue;
      const void* key = surface.source.get();
      const auto [entry, isNew] =
          known.try_emplace(key != nullptr ? key : &surface, Seen{openings.size(), &solid});
      const Surface& part = copied.surfaces[i];
      if (isNew) openings.push_back({{part.kind, part.element}, !room});
      Opening& opening = openings[entry->second.index];
      if (entry->second.firstSolid == &solid) {
        std::ranges::copy(part.polygons, std::back_inserter(opening.surface.polygons));
        opening.surface.area += part.area;
      }
      if (room && std::ranges::count(opening.rooms, *room) == 0) opening.rooms.push_back(*room);
    }
  }

  [[nodiscard]] Solid copy(const cityshell::Solid& solid) const {
    Solid result{.faults = faults_.at(&solid)};
    std::vector<cityshell::Polygon> inMetres;
    for (const cityshell::Surface& surface : solid.surfaces) {
      Surface copied{
          .kind = kindOf(surface.kind), .element = toPublic(surface.source), .host = surface.host};
      for (const cityshell::Polygon& polygon : surface.polygons) {
        Polygon& rings = copied.polygons.emplace_back();
        for (cityshell::Ring& ring : inMetres.emplace_back(polygon).rings) {
          std::ranges::transform(ring, std::back_inserter(rings.emplace_back()), pointOf);
          for (Vec3& point : ring) point = toMetres_.point(point);
        }
        copied.area += area(inMetres.back());
      }
      result.surfaces.push_back(std::move(copied));
    }
    result.volume = enclosedVolume(inMetres);
    return result;
  }

  Transform toMetres_;
  std::map<const cityshell::Solid*, std::vector<int>> faults_;
};

}  // namespace

crs::Position toKernel(const Placement& placement) {
  crs::Position position{.sourceCrs = placement.sourceCrs, .rotation = placement.rotation};
  if (const auto& origin = placement.origin) {
    position.origin = Vec3{(*origin)[0], (*origin)[1], (*origin)[2]};
  }
  return position;
}

ConvertOptions toKernel(const Options& options) {
  ConvertOptions result;
  result.city.lods = parseLods(options.lod);
  result.city.detail = parseDetail(options.detail);
  result.city.chordTolerance = options.chordTolerance;
  result.city.roomsEndAtCeilings = options.roomsEndAtCeilings;
  result.city.deriveRooms = options.deriveRooms;
  result.city.boundaries = options.boundaries;
  result.city.keepDemolished = options.keepDemolished;
  for (const bool isIndoors : {true, false}) {
    for (const std::string& place : isIndoors ? options.indoors : options.outdoors) {
      result.city.overrulings.push_back(parseOverruling(place, isIndoors));
    }
  }
  result.city.groundLevel = options.ground;
  result.city.progress = options.progress;
  result.propertySets = options.propertySets;
  result.attributes = options.attributes;
  result.position = toKernel(options.placement);
  result.position.crs = options.crs;
  if (const auto& plateau = options.plateau) {
    if (plateau->buildingSerial.value_or(1) < 1) {
      throw UsageError("--building-serial counts from 1");
    }
    result.citygml.plateau = {plateau->cityCode, plateau->buildingSerial, plateau->creationDate};
    result.citygml.plateau->interiorIfcAttributes = plateau->interiorIfcAttributes;
    result.dataSet = {plateau->updates, {plateau->resources.begin(), plateau->resources.end()}};
  }
  return result;
}

Element toPublic(const IdentityPtr& identity) {
  return identity ? Element{identity->guid, identity->className, identity->name} : Element{};
}

Diagnostics toPublic(const Findings& findings) {
  Diagnostics diagnostics;
  for (const Finding& finding : findings) {
    diagnostics.push_back({.outcome = outcomeOf(finding.outcome),
                           .code = finding.code,
                           .message = finding.message,
                           .element = {finding.guid, finding.className, finding.name},
                           .area = finding.area});
    if (finding.place) diagnostics.back().place = pointOf(*finding.place);
  }
  return diagnostics;
}

std::vector<Building> toPublic(const Draft& draft, const Report& report) {
  const BuildingCopier copier(draft, report.solids);
  std::vector<Building> buildings;
  for (const cityshell::Building& building : draft.document.model.buildings) {
    buildings.push_back(copier.copy(building));
    buildings.back().reasons = toPublic(report.buildings[buildings.size() - 1].reasons);
  }
  return buildings;
}

}  // namespace cityshell::v1
