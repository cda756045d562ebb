#include "adapters/output/citygml/plateau/profile.h"

#include <fmt/core.h>

#include <array>

#include "adapters/output/citygml/plateau/ifc_attribute.h"
#include "adapters/output/citygml/plateau/rules.h"

namespace cityshell::citygml::plateau {
namespace {

constexpr std::string_view kFromBim = "500";
constexpr std::string_view kHeightFromDrawings = "10";

const IfcClass& surfaceClass(const Identity& element) {
  if (element.className == "IfcWallStandardCase") return kWallStandardCase;
  if (element.className.starts_with("IfcWall")) return kWall;
  if (element.className == "IfcCurtainWall") return kCurtainWall;
  return element.className == "IfcRoof" ? kRoof : kBuildingElement;
}

}  // namespace

Profile::Profile(const Document& document, const PlateauOptions& options)
    : document_(document),
      options_(options),
      creationDate_(creationDateOf(document.model, options).value_or(kUnknownDate)) {}

void Profile::describe(std::string_view property, const IdentityPtr& source,
                       std::initializer_list<const IfcClass*> types, XmlWriter& xml) const {
  if (!source || source->className.empty()) return;
  for (const IfcClass* type : types) {
    writeIfcAttribute(property, *type, *source, document_.description == Description::Everything,
                      xml);
  }
}

void Profile::quality(std::string_view property, std::string_view lodTypes, XmlWriter& xml) const {
  const Lods& lods = document_.model.lods;
  const std::array made{lods.lod0, lods.lod1, lods.lod2, lods.lod3, lods.lod4 != Interior::None};
  xml.property(property, "uro:DataQualityAttribute", [&] {
    for (std::size_t lod = 0; lod < made.size(); ++lod) {
      if (!made[lod]) continue;
      writeCode(fmt::format("uro:geometrySrcDescLod{}", lod),
                "DataQualityAttribute_geometrySrcDesc", kFromBim, xml);
    }
    writeCode("uro:thematicSrcDesc", "DataQualityAttribute_thematicSrcDesc", kFromBim, xml);
    const bool coarseTypes = lodTypes != kTunnelLodTypes;
    if (lods.lod2 && coarseTypes) writeCode("uro:lodType", lodTypes, "2.0", xml);
    if (lods.lod3 && coarseTypes)
      writeCode("uro:lodType", lodTypes, fmt::format("3.{}", options_.lod3Detail), xml);
    if (lods.lod4 != Interior::None) {
      const int detail = static_cast<int>(lods.lod4) - static_cast<int>(Interior::Lod40);
      writeCode("uro:lodType", lodTypes, fmt::format("4.{}", detail), xml);
    }
    writeCode("uro:lod1HeightType", "DataQualityAttribute_lod1HeightType", kHeightFromDrawings,
              xml);
  });
}

void Profile::extend(const Building& building, std::size_t number, XmlWriter& xml) const {
  quality("uro:bldgDataQualityAttribute", "Building_lodType", xml);
  xml.property("uro:buildingIDAttribute", "uro:BuildingIDAttribute", [&] {
    const std::string& city = options_.cityCode;
    const std::size_t serial = static_cast<std::size_t>(options_.firstSerial.value_or(1)) + number;
    xml.text("uro:buildingID", fmt::format("{}-bldg-{}", city, serial));
    writeCode("uro:prefecture", "Common_localPublicAuthorities", city.substr(0, 2), xml);
    writeCode("uro:city", "Common_localPublicAuthorities", city, xml);
  });
  constexpr std::string_view kProperty = "uro:ifcBuildingAttribute";
  describe(kProperty, document_.model.project, {&kProject, &kProjectedCrs, &kMapConversion}, xml);
  describe(kProperty, building.site, {&kSite, &kSiteCommon}, xml);
  if (building.source != document_.model.project) {
    describe(kProperty, building.source, {&kBuilding, &kBuildingCommon}, xml);
  }
}

void Profile::extend(const Surface& surface, XmlWriter& xml) const {
  if (isOpening(surface.kind)) {
    constexpr std::string_view kProperty = "uro:ifcOpeningAttribute";
    const bool door = surface.kind == SurfaceKind::Door;
    describe(kProperty, surface.source,
             {door ? &kDoor : &kWindow, door ? &kDoorCommon : &kWindowCommon}, xml);
    describe(kProperty, surface.opening, {&kOpeningElement, &kOpeningCommon}, xml);
  } else if (surface.source && !refersOnly(surface)) {
    describe("uro:ifcBoundarySurfaceAttribute", surface.source, {&surfaceClass(*surface.source)},
             xml);
  }
}

void Profile::extend(const Room& room, XmlWriter& xml) const {
  describe("uro:ifcRoomAttribute", room.space,
           {&kSpace, &kSpaceCommon, &kSpaceQuantities, &kClassification}, xml);
}

void Profile::extend(const Fixture& fixture, XmlWriter& xml) const {
  switch (fixture.kind) {
    case Fixture::Kind::OuterInstallation:
      return describe("uro:ifcBuildingInstallationAttribute", fixture.source, {&kBuildingElement},
                      xml);
    case Fixture::Kind::InnerInstallation:
      return describe("uro:ifcIntBuildingInstallationAttribute", fixture.source,
                      {&kBuildingElement}, xml);
    case Fixture::Kind::Furniture:
      return describe("uro:ifcBuildingFurnitureAttribute", fixture.source, {&kFurnishingElement},
                      xml);
  }
}

void Profile::extend(Group group, const IdentityPtr& source, XmlWriter& xml) const {
  describe("uro:ifcBuildingStoreyAttribute", source, {group == Group::Storey ? &kStorey : &kZone},
           xml);
}

void Profile::extend(const SiteObject& object, XmlWriter& xml) const {
  if (object.kind == SiteObject::Kind::Land && object.source &&
      object.source->className == "IfcSite") {
    describe("uro:ifcLandUseAttribute", object.source, {&kSite, &kSiteCommon}, xml);
  }
}

}  // namespace cityshell::citygml::plateau
