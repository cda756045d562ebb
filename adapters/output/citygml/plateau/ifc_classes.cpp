#include "adapters/output/citygml/plateau/ifc_classes.h"

namespace cityshell::citygml::plateau {
namespace {

using enum Field::Type;
using enum IfcClass::Origin;

constexpr Field kObjectFields[]{
    {"globalId", GlobalId}, {"name", Name}, {"description"}, {"objectType"}};
constexpr Field kProjectFields[]{{"longName"}, {"phase"}};
constexpr Field kSpatialFields[]{{"longName"},
                                 {"compositionType", Choice, "", " COMPLEX ELEMENT PARTIAL "}};
constexpr Field kSiteFields[]{{"refLongitude", Real},
                              {"refLatitude", Real},
                              {"refElevation", Length},
                              {"landTitleNumber"},
                              {"siteAddress", Address}};
constexpr Field kBuildingFields[]{
    {"elevationOfRefHeight", Length}, {"elevationOfTerrain", Length}, {"buildingAddress", Address}};
constexpr Field kStoreyFields[]{{"elevation", Length}};
constexpr Field kSpaceFields[]{
    {"interiorOrExteriorSpace", Choice, "PredefinedType", " INTERNAL EXTERNAL NOTDEFINED "},
    {"elevationWithFlooring", Length}};

constexpr Field kProjectedCrsFields[]{{"name"},          {"description"},   {"geodeticDatum"},
                                      {"verticalDatum"}, {"mapProjection"}, {"mapZone"}};
constexpr Field kMapConversionFields[]{{"eastings", Length},         {"northings", Length},
                                       {"orthogonalHeight", Length}, {"xAxisAbscissa", Real},
                                       {"xAxisOrdinate", Real},      {"scale", Real}};
constexpr Field kClassificationFields[]{
    {"location", Uri}, {"itemReference", Text, "Identification"}, {"name"}};

constexpr Field kElementFields[]{{"tag"}};
constexpr Field kBuildingElementFields[]{
    {"elementType", ElementType},
    {"predefinedType", PredefinedType},
    {"shapeType", ShapeType},
    {"numberOfRiser", Integer, "NumberOfRisers"},
    {"numberOfTreads", Integer},
    {"riserHeight", Length},
    {"treadLength", Length},
    {"operationType", Choice, "PredefinedType", " ELEVATOR ESCALATOR "},
    {"capacityByWeight", Mass},
    {"capacityByNumber", Integer}};
constexpr Field kWallFields[]{{"nominalLength", Length, "Length"},
                              {"nominalWidth", Length, "Width"},
                              {"nominalHeight", Length, "Height"},
                              {"grossFootPrintArea", Area},
                              {"netFootPrintArea", Area},
                              {"grossSideArea", Area},
                              {"netSideArea", Area},
                              {"grossSideAreaLeft", Area},
                              {"netSideAreaLeft", Area},
                              {"grossSideAreaRight", Area},
                              {"netSideAreaRight", Area},
                              {"grossVolume", Volume},
                              {"netVolume", Volume}};
constexpr Field kFillerFields[]{{"overallHeight", Length}, {"overallWidth", Length}};
constexpr Field kOpeningFields[]{{"nominalArea", Area, "Area"},
                                 {"nominalVolume", Volume, "Volume"}};

constexpr Field kSiteCommonFields[]{
    {"buildableArea", Area}, {"totalArea", Area}, {"buildingHeightLimit", Length}};
constexpr Field kBuildingCommonFields[]{{"buildingId"},
                                        {"isPermanentId", Boolean},
                                        {"mainFireUse"},
                                        {"ancillaryFireUse"},
                                        {"sprinklerProtection", Boolean},
                                        {"sprinklerProtectionAutomatic", Boolean},
                                        {"grossPlannedArea", Area},
                                        {"numberOfStoreys", Integer},
                                        {"yearOfConstruction", Year},
                                        {"isLandmarked", Boolean}};
constexpr Field kSpaceCommonFields[]{{"reference"},
                                     {"category"},
                                     {"floorCovering"},
                                     {"wallCovering"},
                                     {"ceilingCovering"},
                                     {"skirtingBoard"},
                                     {"grossPlannedArea", Area},
                                     {"netPlannedArea", Area},
                                     {"publiclyAccessible", Boolean},
                                     {"handicapAccessible", Boolean},
                                     {"concealedFlooring", Boolean},
                                     {"concealedCeiling", Boolean}};
constexpr Field kSpaceQuantityFields[]{{"nominalHeight", Length, "Height"},
                                       {"clearHeight", Length},
                                       {"finishCeilingHeight", Length},
                                       {"grossPerimeter", Length},
                                       {"netPerimeter", Length},
                                       {"grossCeilingArea", Area},
                                       {"grossFloorArea", Area},
                                       {"netCeilingArea", Area},
                                       {"netFloorArea", Area},
                                       {"grossWallArea", Area},
                                       {"netWallArea", Area},
                                       {"grossVolume", Volume},
                                       {"netVolume", Volume}};
// The schema spells the door's fire rating in lower case.
constexpr Field kDoorCommonFields[]{{"reference"},
                                    {"acousticRating"},
                                    {"firerating"},
                                    {"securityRating"},
                                    {"isExternal", Boolean},
                                    {"infiltration", Real},
                                    {"thermalTransmittance", Real},
                                    {"glazingAreaFraction", Real},
                                    {"handicapAccessible", Boolean},
                                    {"fireExit", Boolean},
                                    {"selfClosing", Boolean},
                                    {"smokeStop", Boolean}};
constexpr Field kWindowCommonFields[]{{"reference"},
                                      {"acousticRating"},
                                      {"fireRating"},
                                      {"securityRating"},
                                      {"isExternal", Boolean},
                                      {"infiltration", Real},
                                      {"thermalTransmittance", Real},
                                      {"glazingAreaFraction", Real},
                                      {"smokeStop", Boolean}};
constexpr Field kOpeningCommonFields[]{{"reference"},
                                       {"purpose"},
                                       {"fireExit", Boolean},
                                       {"protectedOpening", Boolean},
                                       {"parallelJambs", Boolean}};

constexpr IfcClass kObject{"IfcObject", nullptr, kObjectFields};
constexpr IfcClass kSpatial{"IfcSpatialStructureElement", &kObject, kSpatialFields};
constexpr IfcClass kElement{"IfcElement", &kObject, kElementFields};

}  // namespace

constexpr IfcClass kProject{"IfcProject", &kObject, kProjectFields};
constexpr IfcClass kSite{"IfcSite", &kSpatial, kSiteFields};
constexpr IfcClass kBuilding{"IfcBuilding", &kSpatial, kBuildingFields};
constexpr IfcClass kStorey{"IfcBuildingStorey", &kSpatial, kStoreyFields};
constexpr IfcClass kSpace{"IfcSpace", &kSpatial, kSpaceFields};
constexpr IfcClass kZone{"IfcZone", &kObject};

constexpr IfcClass kProjectedCrs{"IfcProjectedCRS", nullptr, kProjectedCrsFields, Attributes,
                                 "ProjectedCRS."};
constexpr IfcClass kMapConversion{"IfcMapConversion", nullptr, kMapConversionFields, Attributes,
                                  "MapConversion."};
constexpr IfcClass kClassification{"IfcClassificationReference", nullptr, kClassificationFields,
                                   Attributes, "Classification."};

constexpr IfcClass kBuildingElement{"IfcBuildingElement", &kElement, kBuildingElementFields};
constexpr IfcClass kWall{"IfcWall", &kBuildingElement, kWallFields, Quantities};
constexpr IfcClass kWallStandardCase{"IfcWallStandardCase", &kWall};
constexpr IfcClass kCurtainWall{"IfcCurtainWall", &kBuildingElement};
constexpr IfcClass kRoof{"IfcRoof", &kBuildingElement};
constexpr IfcClass kDoor{"IfcDoor", &kBuildingElement, kFillerFields};
constexpr IfcClass kWindow{"IfcWindow", &kBuildingElement, kFillerFields};
constexpr IfcClass kOpeningElement{"IfcOpeningElement", &kElement, kOpeningFields, Quantities};
constexpr IfcClass kFurnishingElement{"IfcFurnishingElement", &kElement};

constexpr IfcClass kSiteCommon{"IfcPsetSiteCommon", nullptr, kSiteCommonFields, PropertySet,
                               "Pset_SiteCommon"};
constexpr IfcClass kBuildingCommon{"IfcPsetBuildingCommon", nullptr, kBuildingCommonFields,
                                   PropertySet, "Pset_BuildingCommon"};
constexpr IfcClass kSpaceCommon{"IfcPsetSpaceCommon", nullptr, kSpaceCommonFields, PropertySet,
                                "Pset_SpaceCommon"};
constexpr IfcClass kSpaceQuantities{"IfcSpaceBaseQuantity", nullptr, kSpaceQuantityFields,
                                    Quantities};
constexpr IfcClass kDoorCommon{"IfcPsetDoorCommon", nullptr, kDoorCommonFields, PropertySet,
                               "Pset_DoorCommon"};
constexpr IfcClass kWindowCommon{"IfcPsetWindowCommon", nullptr, kWindowCommonFields, PropertySet,
                                 "Pset_WindowCommon"};
constexpr IfcClass kOpeningCommon{"IfcPsetOpeningElementCommon", nullptr, kOpeningCommonFields,
                                  PropertySet, "Pset_OpeningElementCommon"};

}  // namespace cityshell::citygml::plateau
