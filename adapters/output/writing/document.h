#pragma once

#include <concepts>
#include <span>
#include <vector>

#include "adapters/crs/reference_system.h"
#include "adapters/output/writing/attributes.h"
#include "adapters/output/writing/building_facts.h"
#include "kernel/model/city_model.h"

namespace cityshell {

/// A city model that is ready to be written.
struct Document {
  /// Its polygons are in `system`, east first, and rounded.
  CityModel model;
  crs::ReferenceSystem system{};
  std::vector<BuildingFacts> facts{};  ///< Of each building.
  Description description = Description::Everything;
};

/// Reads the colours and property sets that a writer will ask for, on all threads.
void readAhead(const CityModel& model, bool propertySets);

/// `T` or `const T`.
template <class Given, class T>
concept MaybeConst = std::same_as<const Given, const T>;

/// Calls `visit(solid, owner)` for each solid that is not empty.
void forEachSolid(MaybeConst<Building> auto& building, const auto& visit) {
  for (auto& volume : building.volumes) {
    for (auto* solid : {&volume.lod1, &volume.lod2, &volume.shell}) {
      if (!solid->surfaces.empty()) visit(*solid, building.source);
    }
  }
  for (auto& room : building.rooms) {
    if (!room.solid.surfaces.empty()) visit(room.solid, room.space);
  }
}

void forEachSolid(MaybeConst<Tunnel> auto& tunnel, const auto& visit) {
  for (auto& part : tunnel.parts) {
    for (auto* solid : {&part.lod1, &part.lod2, &part.shell}) {
      if (!solid->surfaces.empty()) visit(*solid, tunnel.source);
    }
  }
  for (auto& hollow : tunnel.hollows) visit(hollow, tunnel.source);
  for (auto& piece : tunnel.pieces) {
    if (!piece.solid.surfaces.empty()) visit(piece.solid, piece.source);
  }
}

void forEachSolid(MaybeConst<Bridge> auto& bridge, const auto& visit) {
  for (auto& part : bridge.parts) {
    for (auto* solid : {&part.lod1, &part.lod2}) {
      if (!solid->surfaces.empty()) visit(*solid, bridge.source);
    }
  }
  for (auto& element : bridge.elements) {
    for (auto* solid : {&element.lod2, &element.solid}) {
      if (!solid->surfaces.empty()) visit(*solid, element.source);
    }
  }
}

void forEachSolid(MaybeConst<CityModel> auto& model, const auto& visit) {
  for (auto& building : model.buildings) forEachSolid(building, visit);
  for (auto& tunnel : model.tunnels) forEachSolid(tunnel, visit);
  for (auto& bridge : model.bridges) forEachSolid(bridge, visit);
}

/// Calls `visit(polygons, owner)` for each list of polygons that belong to no solid.
void forEachLoose(MaybeConst<Building> auto& building, const auto& visit) {
  for (auto& volume : building.volumes) {
    visit(volume.footprint, building.source);
    visit(volume.roofEdge, building.source);
  }
  for (auto& fixture : building.fixtures) visit(fixture.polygons, fixture.source);
}

void forEachLoose(MaybeConst<Tunnel> auto& tunnel, const auto& visit) {
  for (auto& part : tunnel.parts) visit(part.footprint, tunnel.source);
  for (auto& fixture : tunnel.fixtures) visit(fixture.polygons, fixture.source);
  for (auto& piece : tunnel.pieces) visit(piece.polygons, piece.source);
}

void forEachLoose(MaybeConst<Bridge> auto& bridge, const auto& visit) {
  for (auto& part : bridge.parts) visit(part.footprint, bridge.source);
  for (auto& element : bridge.elements) {
    visit(element.lod2Polygons, element.source);
    visit(element.polygons, element.source);
  }
  for (auto& fixture : bridge.fixtures) visit(fixture.polygons, fixture.source);
}

/// An instance's list is empty.
void forEachLoose(MaybeConst<CityModel> auto& model, const auto& visit) {
  for (auto& building : model.buildings) forEachLoose(building, visit);
  for (auto& tunnel : model.tunnels) forEachLoose(tunnel, visit);
  for (auto& bridge : model.bridges) forEachLoose(bridge, visit);
  for (auto& object : model.siteObjects) visit(object.polygons, object.source);
}

Box boundsOfAll(std::span<const std::span<const Polygon>> lists);

/// Of all but instances.
Box extentOfPolygons(const auto& features) {
  std::vector<std::span<const Polygon>> lists;
  forEachSolid(features, [&](const Solid& solid, const IdentityPtr&) {
    for (const Surface& surface : solid.surfaces) lists.emplace_back(surface.polygons);
  });
  forEachLoose(features,
               [&](const auto& polygons, const IdentityPtr&) { lists.emplace_back(polygons); });
  return boundsOfAll(lists);
}

/// Of a building, tunnel or bridge.
Box extentOf(const auto& feature) { return extentOfPolygons(feature); }
Box extentOf(const SiteObject& object);
Box extentOf(const CityModel& model);

}  // namespace cityshell
