#include <fmt/core.h>

#include "adapters/output/citygml/address.h"
#include "adapters/output/citygml/building.h"
#include "adapters/output/citygml/plateau/profile.h"

namespace cityshell::citygml {
namespace {

using Kind = Fixture::Kind;

constexpr std::string_view kMember = "core:cityObjectMember";

/// The outside of a Building or BuildingPart: one volume, or all of them where parts are not
/// wanted.
struct Outside {
  std::span<const Exterior> volumes;
  std::vector<Boundary> lod2, shells;
};

std::vector<Polygon> atHeightZero(std::vector<Polygon> polygons) {
  for (Polygon& polygon : polygons) {
    for (Ring& ring : polygon.rings) {
      for (Vec3& point : ring) point.z = 0;
    }
  }
  return polygons;
}

/// Follows the order of the elements in building.xsd.
class BuildingWriter {
 public:
  BuildingWriter(const BuildingView& view, const plateau::Profile* profile, FeatureWriter& out)
      : view_(view), building_(view.building), profile_(profile), out_(out), xml_(out.xml()) {
    if (view.lods.lod3) shellLods_.push_back(3);
    if (view.lods.lod4 != Interior::None) shellLods_.push_back(4);
    extras_ = view.doorsToRooms();
    if (profile_ != nullptr) {
      extras_.writeExtension = [profile](const Surface& surface, XmlWriter& xml) {
        profile->extend(surface, xml);
      };
    }
  }

  void building() {
    const bool hasParts = building_.volumes.size() > 1 && profile_ == nullptr;
    const Outside own = hasParts ? Outside{} : outsideOf(building_.volumes, 0);
    Feature head{"bldg:Building", view_.ids.building, building_.source};
    if (profile_ != nullptr) head.creationDate = profile_->creationDate();
    out_.feature(kMember, head, [&] {
      facts();
      coarseLevels(own);
      fixtures("bldg:outerBuildingInstallation", {}, Kind::OuterInstallation);
      fixtures("bldg:interiorBuildingInstallation", {}, Kind::InnerInstallation);
      fineLevels(own);
      out_.inParallel(
          building_.rooms.size(), Grain::Single,
          [&](std::size_t i, FeatureWriter& out) { BuildingWriter(view_, profile_, out).room(i); });
      for (std::size_t i = 0; hasParts && i < building_.volumes.size(); ++i) part(i);
      if (view_.facts.address)
        writeAddress("bldg:address", *view_.facts.address, Version::Two, xml_);
      if (profile_ != nullptr) profile_->extend(building_, view_.number, xml_);
    });
  }

  void groups() {
    for (std::size_t i = 0; i < building_.storeys.size(); ++i) {
      const IdentityPtr& storey = building_.storeys[i].source;
      std::vector<std::string_view> members;
      for (std::size_t k = 0; k < building_.rooms.size(); ++k) {
        if (building_.rooms[k].storey == storey) members.emplace_back(view_.ids.rooms[k]);
      }
      for (std::size_t k = 0; profile_ == nullptr && k < building_.fixtures.size(); ++k) {
        if (building_.fixtures[k].storey == storey) members.emplace_back(view_.ids.fixtures[k]);
      }
      Feature head{"grp:CityObjectGroup", view_.ids.storeys[i], storey};
      if (profile_ != nullptr) head.name = plateau::storeyName(building_, view_.facts, i);
      group(head, plateau::Group::Storey, members);
    }
    for (std::size_t i = 0; i < building_.zones.size(); ++i) {
      const RoomGroup& zone = building_.zones[i];
      group({"grp:CityObjectGroup", view_.ids.zones[i], zone.source}, plateau::Group::Zone,
            view_.ids.roomsOf(zone.rooms));
    }
  }

 private:
  [[nodiscard]] Outside outsideOf(std::span<const Exterior> volumes, std::size_t firstPart) const {
    Outside outside{volumes};
    for (std::size_t i = 0; i < volumes.size(); ++i) {
      const std::string& owner = view_.ids.parts[firstPart + i];
      if (!volumes[i].lod2.surfaces.empty()) {
        outside.lod2.emplace_back(volumes[i].lod2, owner, "lod2", std::vector{2});
      }
      if (!volumes[i].shell.surfaces.empty() && !shellLods_.empty()) {
        outside.shells.emplace_back(volumes[i].shell, owner, "shell", shellLods_);
      }
    }
    return outside;
  }

  void facts() {
    const BuildingFacts& facts = view_.facts;
    const auto count = [&](std::string_view name, std::optional<int> value) {
      if (value) xml_.text(name, std::to_string(*value));
    };
    count("bldg:yearOfConstruction", facts.yearOfConstruction);
    if (facts.measuredHeight) {
      xml_.text("bldg:measuredHeight", fmt::format("{}", *facts.measuredHeight), {{"uom", "m"}});
    }
    count("bldg:storeysAboveGround", facts.storeysAboveGround);
    count("bldg:storeysBelowGround", facts.storeysBelowGround);
  }

  void outline(std::string_view property, const Outside& outside,
               std::vector<Polygon> Exterior::*which) {
    std::vector<Polygon> polygons;
    for (const Exterior& volume : outside.volumes) {
      polygons.insert(polygons.end(), (volume.*which).begin(), (volume.*which).end());
    }
    out_.geometry().multiSurface(property, profile_ != nullptr ? atHeightZero(polygons) : polygons);
  }

  /// A Solid holds one shell only, and PLATEAU wants a MultiSurface at LOD4 in any case.
  void linked(int lod, std::span<const Boundary> boundaries) {
    if (boundaries.size() == 1 && (lod < 4 || profile_ == nullptr)) {
      return out_.geometry().linkedSolid(lodProperty("bldg", lod, "Solid"), boundaries[0], lod);
    }
    out_.geometry().linkedMultiSurface(lodProperty("bldg", lod, "MultiSurface"), boundaries, lod);
  }

  void coarseLevels(const Outside& outside) {
    if (outside.volumes.empty()) return;
    outline("bldg:lod0FootPrint", outside, &Exterior::footprint);
    outline("bldg:lod0RoofEdge", outside, &Exterior::roofEdge);
    out_.geometry().solid("bldg:lod1Solid", outside.volumes.front().lod1);
    linked(2, outside.lod2);
  }

  void fineLevels(const Outside& outside) {
    for (const Boundary& boundary : outside.lod2) out_.boundarySurfaces("bldg", boundary, extras_);
    for (const Boundary& boundary : outside.shells)
      out_.boundarySurfaces("bldg", boundary, extras_);
    for (const int lod : shellLods_) linked(lod, outside.shells);
  }

  void part(std::size_t i) {
    const Outside outside = outsideOf({&building_.volumes[i], 1}, i);
    const Feature head{.type = "bldg:BuildingPart",
                       .id = view_.ids.parts[i],
                       .source = building_.source,
                       .refersOnly = true};
    out_.feature("bldg:consistsOfBuildingPart", head, [&] {
      coarseLevels(outside);
      fineLevels(outside);
    });
  }

  void room(std::size_t i) {
    const Room& room = building_.rooms[i];
    const std::string& id = view_.ids.rooms[i];
    const Boundary boundary(room.solid, id, "room", {4}, Boundary::Facing::Inward);
    out_.feature("bldg:interiorRoom", view_.room("bldg:Room", i), [&] {
      if (profile_ != nullptr) plateau::classify(room, xml_);
      out_.geometry().linkedSolid("bldg:lod4Solid", boundary, 4);
      out_.boundarySurfaces("bldg", boundary, extras_);
      fixtures("bldg:interiorFurniture", id, Kind::Furniture);
      fixtures("bldg:roomInstallation", id, Kind::InnerInstallation);
      if (profile_ != nullptr) profile_->extend(room, xml_);
    });
  }

  void fixtures(std::string_view property, std::string_view room, Kind kind) {
    const std::span<const std::size_t> chosen = view_.fixturesIn(room, kind);
    if (!room.empty()) {  // Rooms are already spread over the threads.
      for (const std::size_t i : chosen) fixture(property, i);
      return;
    }
    out_.inParallel(chosen.size(), Grain::Single, [&](std::size_t i, FeatureWriter& out) {
      BuildingWriter(view_, profile_, out).fixture(property, chosen[i]);
    });
  }

  void fixture(std::string_view property, std::size_t i) {
    const Fixture& fixture = building_.fixtures[i];
    const std::string& id = view_.ids.fixtures[i];
    const Kind kind = fixture.kind;
    const std::string_view type = kind == Kind::Furniture           ? "bldg:BuildingFurniture"
                                  : kind == Kind::InnerInstallation ? "bldg:IntBuildingInstallation"
                                                                    : "bldg:BuildingInstallation";
    const std::vector<int> lods = kind != Kind::OuterInstallation ? std::vector{4}
                                  : shellLods_.empty()            ? std::vector{2}
                                                                  : shellLods_;
    out_.feature(property, {type, id, fixture.source}, [&] {
      if (profile_ != nullptr) plateau::classify(fixture, xml_);
      for (const int lod : lods) {
        out_.geometry().multiSurface(lodProperty("bldg", lod, "Geometry"), fixture.polygons,
                                     fmt::format("{}_lod{}", id, lod), fixture.source);
      }
      if (profile_ != nullptr) profile_->extend(fixture, xml_);
    });
  }

  void group(const Feature& head, plateau::Group kind, std::span<const std::string_view> members) {
    out_.feature(kMember, head, [&] {
      if (profile_ != nullptr) {
        plateau::classify(kind, xml_);
      } else {
        xml_.text("grp:class", kind == plateau::Group::Storey ? "storey" : "zone");
      }
      for (const std::string_view member : members) xml_.link("grp:groupMember", member);
      xml_.link("grp:parent", view_.ids.building);
      if (profile_ != nullptr) profile_->extend(kind, head.source, xml_);
    });
  }

  const BuildingView& view_;
  const Building& building_;
  const plateau::Profile* profile_;
  FeatureWriter& out_;
  XmlWriter& xml_;
  std::vector<int> shellLods_;
  SurfaceExtras extras_;
};

}  // namespace

void writeBuilding2(const BuildingView& view, const plateau::Profile* profile, FeatureWriter& out) {
  BuildingWriter writer(view, profile, out);
  writer.building();
  writer.groups();
}

}  // namespace cityshell::citygml
