#include "kernel/model/city_file.h"

#include <algorithm>
#include <array>
#include <initializer_list>
#include <set>
#include <string_view>
#include <utility>

namespace cityshell {
namespace {

bool isOneOf(std::string_view type, std::initializer_list<std::string_view> types) {
  return std::find(types.begin(), types.end(), type) != types.end();
}

/// `root`, and what can be reached from it through children that `accepts`.
template <class Accepts>
std::vector<CityFile::FeatureId> reach(const CityFile& file, CityFile::FeatureId root,
                                       const Accepts& accepts) {
  std::vector found{root};
  std::set seen{root};
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const CityFile::FeatureId child : file.features[found[next]].children) {
      if (accepts(file.features[child]) && seen.insert(child).second) found.push_back(child);
    }
  }
  return found;
}

bool isSurface(const CityFile::Feature& feature) { return feature.surfaceKind().has_value(); }

}  // namespace

CityFile::Shell CityFile::Geometry::faces() const {
  Shell all;
  for (const auto& solid : solids) {
    for (const Shell& shell : solid) all.insert(all.end(), shell.begin(), shell.end());
  }
  return all;
}

std::vector<std::string_view> CityFile::Feature::texts(std::string_view name) const {
  std::vector<std::string_view> found;
  for (const Value& value : values) {
    if (value.name == name && !value.text.empty()) found.emplace_back(value.text);
  }
  return found;
}

std::string_view CityFile::Feature::attribute(std::string_view name) const {
  const auto found = std::ranges::find(attributes, name, &Value::name);
  return found != attributes.end() ? std::string_view(found->text) : std::string_view();
}

std::optional<SurfaceKind> CityFile::Feature::surfaceKind() const {
  using enum SurfaceKind;
  static constexpr auto kKinds = std::to_array<std::pair<std::string_view, SurfaceKind>>(
      {{"WallSurface", Wall},
       {"RoofSurface", Roof},
       {"GroundSurface", Ground},
       {"OuterFloorSurface", OuterFloor},
       {"OuterCeilingSurface", OuterCeiling},
       {"ClosureSurface", Closure},
       {"InteriorWallSurface", InteriorWall},
       {"FloorSurface", Floor},
       {"CeilingSurface", Ceiling},
       {"Window", Window},
       {"WindowSurface", Window},
       {"Door", Door},
       {"DoorSurface", Door}});
  for (const auto& [name, kind] : kKinds) {
    if (name == type) return kind;
  }
  return std::nullopt;
}

bool CityFile::Feature::isConstruction() const {
  return isOneOf(type, {"Building", "BuildingPart", "UndergroundBuilding", "Tunnel", "TunnelPart",
                        "Bridge", "BridgePart"});
}

bool CityFile::Feature::isConstructiveElement() const {
  return type.ends_with("ConstructiveElement") || type == "BridgeConstructionElement";
}

bool CityFile::Feature::isStorey() const {
  if (type != "CityObjectGroup") return isOneOf(type, {"Storey", "BuildingStorey"});
  const auto saysSo = [](const Value& value) {
    constexpr std::string_view kPlateauFloor = "1030";
    return isOneOf(value.name, {"class", "function", "usage"}) &&
           (value.text.find("torey") != std::string::npos || value.text == kPlateauFloor);
  };
  return attribute("ifcClass") == "IfcBuildingStorey" || std::ranges::any_of(values, saysSo);
}

bool CityFile::Feature::isRoom() const {
  return isOneOf(type, {"Room", "BuildingRoom", "BridgeRoom", "HollowSpace", "TunnelHollowSpace"});
}

bool CityFile::Feature::isInterior() const {
  return isRoom() || isOneOf(type, {"IntBuildingInstallation", "IntTunnelInstallation",
                                    "IntBridgeInstallation", "BuildingFurniture", "TunnelFurniture",
                                    "BridgeFurniture", "Storey", "BuildingStorey", "BuildingUnit"});
}

std::vector<Polygon> CityFile::polygons(std::span<const FaceUse> uses) const {
  std::vector<Polygon> all;
  all.reserve(uses.size());
  for (const FaceUse& use : uses) {
    const Polygon& polygon = faces[use.face].polygon;
    all.push_back(use.reversed ? reversed(polygon) : polygon);
  }
  return all;
}

std::vector<CityFile::FeatureId> CityFile::family(FeatureId id) const {
  return reach(*this, id, [](const Feature&) { return true; });
}

CityFile::Shell CityFile::boundary(FeatureId id, const std::string& lod) const {
  Shell all;
  for (const FeatureId surface : reach(*this, id, isSurface)) {
    for (const Geometry& geometry : features[surface].geometries) {
      if (surface == id || geometry.lod != lod) continue;
      const Shell more = geometry.faces();
      all.insert(all.end(), more.begin(), more.end());
    }
  }
  return all;
}

CityFile::Shell CityFile::facesAt(FeatureId id, const std::string& lod) const {
  Shell all = boundary(id, lod);
  const bool hasSurfaces = !all.empty();
  const auto isLabelled = [&](FaceUse use) { return bool(faces[use.face].surface); };
  for (const Geometry& geometry : features[id].geometries) {
    if (geometry.lod != lod) continue;
    const Shell own = geometry.faces();
    if (hasSurfaces && std::ranges::none_of(own, isLabelled)) continue;
    all.insert(all.end(), own.begin(), own.end());
  }
  std::set<FaceId> seen;
  Shell once;
  for (const FaceUse use : all) {
    if (seen.insert(use.face).second) once.push_back(use);
  }
  return once;
}

std::set<std::string> CityFile::lodsOf(FeatureId id) const {
  std::set<std::string> lods;
  for (const FeatureId member : reach(*this, id, isSurface)) {
    for (const Geometry& geometry : features[member].geometries) lods.insert(geometry.lod);
  }
  return lods;
}

bool CityFile::isIndoors(FeatureId id) const {
  for (; id; id = features[id].parent) {
    if (features[id].isInterior()) return true;
  }
  return false;
}

const char* nameOf(CityFile::Geometry::Kind kind) {
  constexpr std::array kNames{"MultiSurface", "CompositeSurface", "Solid", "MultiSolid",
                              "CompositeSolid"};
  return kNames.at(static_cast<std::size_t>(kind));
}

}  // namespace cityshell
