#include "algorithms/city/derive_building.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "algorithms/city/building_report.h"
#include "algorithms/lod/block_models.h"
#include "algorithms/lod/detail.h"
#include "algorithms/lod/wrap.h"
#include "algorithms/rooms/rooms.h"
#include "algorithms/rooms/space_selection.h"
#include "algorithms/semantics/fixtures.h"
#include "algorithms/semantics/surfaces.h"
#include "algorithms/shell/shell.h"
#include "kernel/base/parallel.h"

namespace cityshell {
namespace {

/// m. A storey this near to the project's zero is the ground floor.
constexpr double kGroundFloorRange = 1.5;

std::vector<Storey> storeysOf(const SourceModel& model, const BuildingElements& members) {
  std::vector<Storey> storeys;
  for (const ElementId id : members.elements) {
    const Element& element = model.elements[id];
    if (element.role == Role::Storey) storeys.push_back({element.identity, element.elevation});
  }
  std::stable_sort(storeys.begin(), storeys.end(),
                   [](const Storey& a, const Storey& b) { return a.elevation < b.elevation; });
  return storeys;
}

/// The level of the storey at the project's zero, or else the foot of the lowest door.
double entranceLevel(std::span<const Storey> storeys, std::span<const Aperture> apertures) {
  double level = Box::kInfinity;
  for (const Storey& storey : storeys) {
    if (std::abs(storey.elevation) < std::abs(level)) level = storey.elevation;
  }
  if (std::abs(level) < kGroundFloorRange) return level;
  level = Box::kInfinity;
  for (const Aperture& aperture : apertures) {
    if (aperture.kind == SurfaceKind::Door) level = std::min(level, aperture.hollow.bounds().min.z);
  }
  return level == Box::kInfinity ? -level : level;
}

void wrapIfInvalid(Boundary& shell, const AsWritten& asWritten, Diagnostics& diagnostics) {
  if (shell.faults.empty()) return;
  diagnostics.push_back({Outcome::Approximated, "shell-wrapped",
                         fmt::format("the shell is a grid of boxes, as repair left a fault: {}",
                                     shell.faults[0].message)});
  shell = wrapInGrid(shell, asWritten);
}

Exterior exteriorOf(const Boundary& shell, const ElementShapes& shapes, const CityOptions& options,
                    Diagnostics& diagnostics) {
  const auto solid = [&](const Boundary& boundary) {
    return groupSurfaces(boundary, shapes, false);
  };
  Exterior exterior;
  if (options.lods.lod0) {
    const Box box = bounds(shell.polygons());
    exterior.footprint = footprint(shell, box.centre()).polygons(box.min.z);
    exterior.roofEdge = roofEdge(shell, box.centre()).polygons(box.min.z);
  }
  if (options.lods.lod1) exterior.lod1 = solid(prismModel(shell, options.asWritten));
  if (options.lods.lod2) exterior.lod2 = solid(roofModel(shell, options.asWritten, diagnostics));
  if (options.lods.showShell()) {
    exterior.shell = solid(simplifyShell(shell, options.detail, options.asWritten, diagnostics));
  } else if (options.alwaysShell) {
    exterior.shell = solid(shell);
  }
  return exterior;
}

Room derivedRoom(const Building& building, std::size_t number, const Box& box) {
  const std::string guid = fmt::format("{}-room-{}", building.source->guid, number);
  Room room{.space = std::make_shared<Identity>(Identity{guid, {}}), .derived = true};
  for (const Storey& storey : building.storeys) {
    const bool isBelow = storey.elevation < box.min.z + kGroundFloorRange;
    if (isBelow || !room.storey) room.storey = storey.source;
  }
  return room;
}

void addRooms(std::span<const RoomShape> rooms, const ElementShapes& shapes, Building& building,
              Diagnostics& diagnostics) {
  const SourceModel& model = shapes.model();
  std::vector<Solid> grouped = parallelMap(
      rooms, [&](const RoomShape& room) { return groupSurfaces(room.boundary, shapes, true); });
  for (std::size_t i = 0; i < rooms.size(); ++i) {
    const auto& [space, boundary] = rooms[i];
    Room room = space ? Room{model.elements[space].identity, storeyOf(model, space), {}}
                      : derivedRoom(building, i + 1, bounds(boundary.polygons()));
    room.solid = std::move(grouped[i]);
    reportPlugs(boundary, *room.space, diagnostics);
    building.rooms.push_back(std::move(room));
  }
}

void joinRoomsByDoors(Building& building) {
  std::map<const Identity*, std::vector<IdentityPtr>> roomsAt;
  for (const Room& room : building.rooms) {
    for (const Surface& surface : room.solid.surfaces) {
      if (surface.kind == SurfaceKind::Door) roomsAt[surface.source.get()].push_back(room.space);
    }
  }
  const auto name = [&](Solid& solid) {
    for (Surface& surface : solid.surfaces) {
      if (surface.kind == SurfaceKind::Door) surface.joins = roomsAt[surface.source.get()];
    }
  };
  for (Room& room : building.rooms) name(room.solid);
  for (Exterior& volume : building.volumes) name(volume.shell);
}

std::vector<RoomGroup> zonesOf(const SourceModel& model, std::span<const RoomShape> rooms) {
  std::vector<RoomGroup> groups;
  for (const Zone& zone : model.zones) {
    RoomGroup group{zone.identity, {}};
    for (const RoomShape& room : rooms) {
      if (std::count(zone.spaces.begin(), zone.spaces.end(), room.space) > 0) {
        group.rooms.push_back(model.elements[room.space].identity);
      }
    }
    if (!group.rooms.empty()) groups.push_back(std::move(group));
  }
  return groups;
}

}  // namespace

DerivedBuilding deriveBuilding(const ElementShapes& shapes, const BuildingElements& members,
                               const CityOptions& options, Diagnostics& diagnostics) {
  const SourceModel& model = shapes.model();
  const auto stage = [&](std::string_view name, double done) {
    if (options.progress) options.progress(name, done);
  };
  Building building;
  building.source = members.building ? model.elements[members.building].identity : model.project;
  if (const ElementId site = model.ancestor(members.elements[0], Role::Site)) {
    building.site = model.elements[site].identity;
  }
  building.storeys = storeysOf(model, members);

  stage("elements", 0);
  const Fabric fabric(shapes, members.elements);
  const std::vector<Aperture> apertures = findApertures(fabric, diagnostics);
  const ElementSet spaces = selectSpaces(fabric, diagnostics);

  stage("shell", 0);
  const bool wantsRooms = options.lods.lod4 != Interior::None;
  const ShellOptions shellOptions{entranceLevel(building.storeys, apertures),
                                  wantsRooms && options.deriveRooms && spaces.ids().empty(),
                                  options.asWritten};
  // Parts of the shell are serial, so other threads build the installations meanwhile.
  Shell shell;
  parallelInvoke([&] { shell = buildShell(fabric, apertures, spaces, shellOptions, diagnostics); },
                 [&] { prepareFixtures(shapes, members.elements, options.lods); });
  std::vector<Polyhedron> solids;
  for (Boundary& volume : shell.volumes) {
    reportClosures(volume, diagnostics);
    wrapIfInvalid(volume, options.asWritten, diagnostics);
    reportPlugs(volume, *building.source, diagnostics);
    solids.push_back({volume.polygons()});
  }
  const Shape exterior(std::move(solids));

  if (wantsRooms) stage("rooms", 0);
  std::vector<RoomShape> rooms;
  Diagnostics roomNotes;
  parallelInvoke(
      [&] {
        for (const Boundary& volume : shell.volumes) {
          building.volumes.push_back(exteriorOf(volume, shapes, options, diagnostics));
        }
      },
      [&] {
        if (!wantsRooms) return;
        rooms = buildRooms(fabric, apertures, spaces, shell.chambers, exterior,
                           {options.roomsEndAtCeilings, options.asWritten}, roomNotes);
      });
  reportOutliers(shell.outliers, model, diagnostics);
  append(diagnostics, roomNotes);
  if (wantsRooms) {
    addRooms(rooms, shapes, building, diagnostics);
    joinRoomsByDoors(building);
    reportUnseenOpenings(building, apertures, model, diagnostics);
    if (options.lods.lod4 == Interior::Lod42) building.zones = zonesOf(model, rooms);
  }

  stage("installations", 0);
  building.fixtures = selectFixtures(fabric, members.elements, shell.outliers, exterior,
                                     building.rooms, options.lods);
  if (options.overhangsAsInstallations) {
    for (const Boundary& volume : shell.volumes) addOverhangs(volume, model, building.fixtures);
  }
  std::erase_if(building.fixtures, [&](const Fixture& fixture) {
    return fixture.kind == Fixture::Kind::OuterInstallation &&
           !keepsInstallation(options.detail, fixture.polygons);
  });
  reportUnmappedClasses(model, members.elements, diagnostics);
  return {std::move(building), shell.isOpen};
}

}  // namespace cityshell
