#include "adapters/output/citygml/namespaces.h"

#include <fmt/core.h>

#include <array>

namespace cityshell::citygml {
namespace {

struct Module {
  std::string_view prefix;
  std::string_view name;
  std::string_view schema;
};

constexpr std::array kModules{
    Module{"app", "appearance", "appearance"}, Module{"bldg", "building", "building"},
    Module{"gen", "generics", "generics"},     Module{"grp", "cityobjectgroup", "cityObjectGroup"},
    Module{"luse", "landuse", "landUse"},      Module{"tun", "tunnel", "tunnel"},
    Module{"dem", "relief", "relief"},         Module{"brid", "bridge", "bridge"},
};
constexpr Module kConstruction{"con", "construction", "construction"};

}  // namespace

void writeRoot(const Options& options, XmlWriter& xml, const std::function<void()>& members) {
  const bool two = options.version == Version::Two;
  const std::string_view version = two ? "2.0" : "3.0";
  std::string declarations;
  std::string locations;
  const auto declare = [&](std::string_view prefix, std::string_view name,
                           std::string_view location = {}) {
    declarations += fmt::format("\n  xmlns:{}=\"{}\"", prefix, name);
    if (!location.empty()) locations += fmt::format("\n    {} {}", name, location);
  };
  const auto declareModule = [&](const Module& module) {
    declare(module.prefix,
            fmt::format("http://www.opengis.net/citygml/{}/{}", module.name, version),
            fmt::format("http://schemas.opengis.net/citygml/{}/{}/{}.xsd", module.name, version,
                        module.schema));
  };

  declare("core", fmt::format("http://www.opengis.net/citygml/{}", version));
  for (const Module& module : kModules) declareModule(module);
  if (!two) declareModule(kConstruction);
  if (options.plateau) {
    declare("uro", "https://www.geospatial.jp/iur/uro/3.2",
            "../../schemas/iur/uro/3.2/urbanObject.xsd");
  }
  declare("gml", two ? "http://www.opengis.net/gml" : "http://www.opengis.net/gml/3.2");
  declare("xAL", two ? "urn:oasis:names:tc:ciq:xsdschema:xAL:2.0" : "urn:oasis:names:tc:ciq:xal:3");
  declare("xlink", "http://www.w3.org/1999/xlink");
  declare("xsi", "http://www.w3.org/2001/XMLSchema-instance");
  xml.root("core:CityModel",
           fmt::format("{}\n  xsi:schemaLocation=\"{}\"", declarations, locations.substr(5)),
           members);
}

}  // namespace cityshell::citygml
