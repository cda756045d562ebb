#pragma once

#include <span>
#include <string_view>

namespace cityshell::citygml::plateau {

/// An element of one of i-UR's Ifc classes.
struct Field {
  enum class Type {
    Text,
    Boolean,
    Integer,
    Real,
    Length,
    Area,
    Volume,
    Mass,
    Year,
    Uri,
    Choice,
    // Not looked up by name:
    GlobalId,
    Name,
    Address,
    ElementType,
    PredefinedType,
    ShapeType
  };

  std::string_view name;  ///< The source has its value under this name too, in any letter case.
  Type type = Type::Text;
  std::string_view alias{};    ///< Its name in another version of IFC.
  std::string_view choices{};  ///< What the schema allows, each between spaces.
};

/// One of i-UR's Ifc classes, with its fields in the order of urbanObject.xsd 3.2.
struct IfcClass {
  /// Where the source has the values.
  enum class Origin { Attributes, PropertySet, Quantities };

  std::string_view name;
  const IfcClass* base = nullptr;
  std::span<const Field> fields{};
  Origin origin = Origin::Attributes;
  std::string_view key{};  ///< The name of the property set, or the prefix of the attributes.
};

extern const IfcClass kProject, kSite, kBuilding, kStorey, kSpace, kZone;
extern const IfcClass kProjectedCrs, kMapConversion, kClassification;
extern const IfcClass kBuildingElement, kWall, kWallStandardCase, kCurtainWall, kRoof;
extern const IfcClass kDoor, kWindow, kOpeningElement, kFurnishingElement;
extern const IfcClass kSiteCommon, kBuildingCommon, kSpaceCommon, kSpaceQuantities;
extern const IfcClass kDoorCommon, kWindowCommon, kOpeningCommon;

}  // namespace cityshell::citygml::plateau
