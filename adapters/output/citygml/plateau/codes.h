#pragma once

#include <string>
#include <string_view>

#include "adapters/output/citygml/xml_writer.h"
#include "adapters/output/writing/building_facts.h"

// Values from PLATEAU's code lists.

namespace cityshell::citygml::plateau {

/// An element whose value is in the code list `list`. Nothing is written for an empty value.
void writeCode(std::string_view name, std::string_view list, std::string_view value,
               XmlWriter& xml);

enum class Group { Storey, Zone };

// The class and function of a feature.
void classify(const Room& room, XmlWriter& xml);
void classify(const Fixture& fixture, XmlWriter& xml);
void classify(Group group, XmlWriter& xml);

/// Whether a space has a Uniclass 2015 code that gives its room a class and a function.
bool isClassified(const Identity& space);

// Of uro:IfcBuildingElement. Empty where the list has no entry.
std::string_view elementType(const Identity& element);
std::string_view predefinedType(const Identity& element);
std::string_view shapeType(const Identity& element);

/// "storeyNo_1" for the lowest storey above the ground, "storeyNo_-1" for the one below it.
std::string storeyName(const Building& building, const BuildingFacts& facts, std::size_t storey);

}  // namespace cityshell::citygml::plateau
