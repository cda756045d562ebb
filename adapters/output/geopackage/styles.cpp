#include "adapters/output/geopackage/styles.h"

#include <fmt/core.h>

#include <vector>

namespace cityshell::geopackage {
namespace {

/// The look of the features that pass a filter.
struct Rule {
  std::string_view label, filter;
  std::string symbol;
};

std::string option(std::string_view name, std::string_view value) {
  return fmt::format(R"(<Option type="QString" name="{}" value="{}"/>)", name, value);
}

std::string symbol(std::string_view type, std::string_view layer, const std::string& options) {
  return fmt::format(R"(type="{}"><layer class="{}"><Option type="Map">{}</Option></layer>)", type,
                     layer, options);
}

std::string fill(std::string_view colour, std::string_view outline = "60,60,60,255") {
  return symbol(
      "fill", "SimpleFill",
      option("color", colour) + option("outline_color", outline) + option("outline_width", "0.25"));
}

std::string line(std::string_view colour, std::string_view millimetres) {
  return symbol("line", "SimpleLine",
                option("line_color", colour) + option("line_width", millimetres));
}

/// Storeys are dark, so that what the rooms leave of them reads as the walls.
std::vector<Rule> rulesOf(std::string_view layer) {
  if (layer == "buildings") return {{"Building", "", fill("205,200,192,255")}};
  if (layer == "storeys") return {{"Storey", "", fill("110,106,100,255")}};
  if (layer == "rooms") return {{"Room", "", fill("247,241,227,255")}};
  if (layer == "openings") {
    return {{"Window", "type = 'Window'", fill("95,168,220,255", "95,168,220,255")},
            {"Door", "type = 'Door'", fill("214,150,84,255", "214,150,84,255")}};
  }
  return {
      {"Exit", "exit", line("20,150,70,255", "0.7")},
      {"Stair, ramp or lift", "type IN ('stair', 'ramp', 'lift')", line("130,70,190,255", "0.5")},
      {"Door or closure", "ELSE", line("210,70,50,255", "0.25")}};
}

constexpr std::string_view kRoomLabels =
    R"xml(<labeling type="simple"><settings><text-style fontSize="8" textColor="40,40,40,255" )xml"
    R"xml(isExpression="1" fieldName="coalesce(ifcLongName, name)"/>)xml"
    R"xml(<placement placement="4"/><rendering drawLabels="1"/></settings></labeling>)xml";

}  // namespace

std::string styleOf(std::string_view layer) {
  std::string rules;
  std::string symbols;
  for (int number = 0; const Rule& rule : rulesOf(layer)) {
    rules += fmt::format(R"(<rule key="{0}" symbol="{0}" label="{1}" filter="{2}"/>)", number,
                         rule.label, rule.filter);
    symbols += fmt::format(R"(<symbol name="{}" {}</symbol>)", number++, rule.symbol);
  }
  const bool hasLabels = layer == "rooms";
  return fmt::format(
      R"(<qgis version="3.22" styleCategories="Symbology|Labeling" labelsEnabled="{:d}">)"
      R"(<renderer-v2 type="RuleRenderer"><rules key="all">{}</rules><symbols>{}</symbols>)"
      R"(</renderer-v2>{}</qgis>)",
      hasLabels, rules, symbols, hasLabels ? kRoomLabels : "");
}

}  // namespace cityshell::geopackage
