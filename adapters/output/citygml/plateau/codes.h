#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "adapters/output/citygml/xml_writer.h"
#include "kernel/model/city_model.h"

// Values from PLATEAU's code lists.

namespace cityshell::citygml::plateau {

/// Where they are, from a file of a data set.
inline constexpr std::string_view kCodeLists = "../../codelists/";

/// Of BuildingInstallation_function.
inline constexpr std::string_view kOtherOuterFunction = "1070";

/// An element whose value is in the code list `list`. Nothing is written for an empty value.
void writeCode(std::string_view name, std::string_view list, std::string_view value,
               XmlWriter& xml);

enum class Group { Storey, Zone };

// The class and function of a feature.
void classify(const Fixture& fixture, XmlWriter& xml);
void classify(Group group, XmlWriter& xml);

/// The attribute that tells the function of what was a construction element of a bridge.
inline constexpr const char* kBridgeFunction = "BridgeFunction";

/// Of BridgeInstallation_function.
std::string_view bridgeInstallationCode(const Identity& element);

/// Of Building_roofType, for IFC's "GABLE_ROOF". Empty for no type.
std::string_view roofType(std::string_view ifcType);

// Of uro:IfcBuildingElement. Empty where the list has no entry.
std::string_view elementType(const Identity& element);
std::string_view predefinedType(const Identity& element);
std::string_view shapeType(const Identity& element);

/// Their own names, made distinct. One without a name is "storeyNo_1" if it is the lowest.
std::vector<std::string> storeyNames(const Building& building);

}  // namespace cityshell::citygml::plateau
