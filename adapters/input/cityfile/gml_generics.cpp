#include "adapters/input/cityfile/gml_generics.h"

#include <algorithm>
#include <array>

#include "adapters/input/cityfile/parsers.h"
#include "adapters/input/step/ascii.h"

namespace cityshell::cityfile {
namespace {

/// An XML attribute up to CityGML 2.0, and an element since.
std::string_view nameOf(pugi::xml_node generic) {
  const std::string_view name = attribute(generic, "name");
  return name.empty() ? child(generic, "name").child_value() : name;
}

bool read(pugi::xml_node node, std::string_view set, std::vector<CityFile::Value>& attributes) {
  // CityGML 3.0 begins these with a capital.
  constexpr auto kTypes = std::to_array<std::string_view>(
      {"STRINGATTRIBUTE", "INTATTRIBUTE", "DOUBLEATTRIBUTE", "DATEATTRIBUTE", "URIATTRIBUTE",
       "MEASUREATTRIBUTE", "CODEATTRIBUTE"});
  if (localName(node).find("Attribute") == std::string_view::npos) return false;
  const std::string type = step::toUpper(localName(node));
  if (type == "GENERICATTRIBUTESET") {
    const std::string name = qualified(set, nameOf(node));
    for (const pugi::xml_node member : node.children()) {
      if (!read(member, name, attributes)) read(member.first_child(), name, attributes);
    }
    return true;
  }
  if (std::ranges::find(kTypes, type) == kTypes.end()) return false;
  const pugi::xml_node value = child(node, "value");
  attributes.push_back({.name = qualified(set, nameOf(node)),
                        .text = value.child_value(),
                        .unit = std::string(attribute(value, "uom"))});
  return true;
}

}  // namespace

bool readGeneric(pugi::xml_node node, std::vector<CityFile::Value>& attributes) {
  return read(node, "", attributes);
}

}  // namespace cityshell::cityfile
