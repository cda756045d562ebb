#include "adapters/input/ifc/units.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "adapters/input/ifc/relationships.h"
#include "adapters/input/ifc/tolerate.h"
#include "adapters/input/step/ascii.h"

namespace cityshell::ifc {
namespace {

using step::Entity;
using step::Value;

/// How many units the definition of one may go through. More means a cycle.
constexpr int kMaxDefinitionSteps = 32;

constexpr auto kPrefixes = std::to_array<std::pair<std::string_view, double>>({
    {"EXA", 1e18},
    {"PETA", 1e15},
    {"TERA", 1e12},
    {"GIGA", 1e9},
    {"MEGA", 1e6},
    {"KILO", 1e3},
    {"HECTO", 1e2},
    {"DECA", 1e1},
    {"DECI", 1e-1},
    {"CENTI", 1e-2},
    {"MILLI", 1e-3},
    {"MICRO", 1e-6},
    {"NANO", 1e-9},
    {"PICO", 1e-12},
    {"FEMTO", 1e-15},
    {"ATTO", 1e-18},
});

constexpr double kSurveyFoot = 1200.0 / 3937;

/// Metres, by a name's letters alone, in capitals and in the singular.
constexpr auto kNamedLengths = std::to_array<std::pair<std::string_view, double>>({
    {"M", 1},
    {"METRE", 1},
    {"METER", 1},
    {"MM", 1e-3},
    {"MILLIMETRE", 1e-3},
    {"MILLIMETER", 1e-3},
    {"CM", 1e-2},
    {"CENTIMETRE", 1e-2},
    {"CENTIMETER", 1e-2},
    {"KM", 1e3},
    {"KILOMETRE", 1e3},
    {"KILOMETER", 1e3},
    {"INCH", 0.0254},
    {"FT", 0.3048},
    {"FOOT", 0.3048},
    {"FEET", 0.3048},
    {"INTERNATIONALFOOT", 0.3048},
    {"INTERNATIONALFEET", 0.3048},
    {"FTUS", kSurveyFoot},
    {"FOOTUS", kSurveyFoot},
    {"FEETUS", kSurveyFoot},
    {"USFT", kSurveyFoot},
    {"USFOOT", kSurveyFoot},
    {"USFEET", kSurveyFoot},
});

double sizeOfPrefix(Value prefix) {
  if (!prefix) return 1;
  for (const auto& [name, size] : kPrefixes) {
    if (prefix.isItem(name)) return size;
  }
  prefix.fail(prefix.enumeration() + " is not an SI prefix");
}

double sizeOfSiUnit(Entity unit) {
  const double prefix = sizeOfPrefix(unit["Prefix"]);
  const Value name = unit["Name"];
  if (name.isItem("SQUARE_METRE")) return prefix * prefix;
  if (name.isItem("CUBIC_METRE")) return prefix * prefix * prefix;
  return name.isItem("GRAM") ? prefix / 1000 : prefix;
}

double sizeOf(Entity unit, int& steps) {
  if (++steps > kMaxDefinitionSteps) unit.fail("is defined by itself");
  if (unit.is("IfcSIUnit")) return sizeOfSiUnit(unit);
  if (unit.is("IfcConversionBasedUnit")) {
    // Writers round this factor, often to 0.01745, and then a whole turn does not close.
    const bool isDegree = unit["UnitType"].isItem("PLANEANGLEUNIT") &&
                          step::startsIgnoringCase(unit["Name"].textOrEmpty(), "DEGREE");
    if (isDegree) return std::numbers::pi / 180;
    const Entity factor = unit["ConversionFactor"].entity("IfcMeasureWithUnit");
    const double size =
        factor["ValueComponent"].real() * sizeOf(factor["UnitComponent"].entity(), steps);
    // Rounded to 0.3048, a survey foot moves a state plane's eastings by metres.
    const bool isSurveyFoot = sizeOfNamedLength(unit["Name"].textOrEmpty()) == kSurveyFoot &&
                              std::abs(size / kSurveyFoot - 1) < kUnitRounding;
    return isSurveyFoot ? kSurveyFoot : size;
  }
  if (!unit.is("IfcDerivedUnit")) unit.fail("is not a unit with a size in SI");
  double size = 1;
  for (const Entity element : unit["Elements"].list().entities()) {
    size *= std::pow(sizeOf(element["Unit"].entity(), steps), element["Exponent"].real());
  }
  return size;
}

Entity findAssignment(const step::File& file) {
  const Value named = findProject(file)["UnitsInContext"];
  if (named) return named.entity("IfcUnitAssignment");
  const std::vector<Entity> orphans = file.all("IfcUnitAssignment");
  return orphans.size() == 1 ? orphans.front() : Entity();
}

}  // namespace

Entity findProject(const step::File& file) {
  const std::vector<Entity> projects = file.all("IfcProject");
  const auto rank = [](Entity project) {
    return std::pair(!project["UnitsInContext"], project["GlobalId"].textOrEmpty());
  };
  const auto best = std::min_element(projects.begin(), projects.end(),
                                     [&](Entity a, Entity b) { return rank(a) < rank(b); });
  return best != projects.end() ? *best : Entity();
}

double sizeOfUnit(Entity unit) {
  int steps = 0;
  const double size = sizeOf(unit, steps);
  if (!std::isnormal(size) || size < 0) unit.fail("the size of a unit must be positive and finite");
  return size;
}

std::optional<double> sizeOfNamedLength(std::string_view name) {
  std::string letters = step::toUpper(name);
  std::erase_if(letters, [](char c) { return c < 'A' || c > 'Z'; });
  const auto has = [&](std::string_view word) { return letters.find(word) != std::string::npos; };
  if (has("SURVEY") && (has("FOOT") || has("FEET") || has("FT"))) return kSurveyFoot;
  if (letters.ends_with("ES") || letters.ends_with("RS")) letters.pop_back();
  for (const auto& [known, size] : kNamedLengths) {
    if (letters == known) return size;
  }
  return std::nullopt;
}

Units readUnits(const step::File& file, Diagnostics& diagnostics) {
  Units units;
  Diagnostics dangling;
  for (const Entity unit : referents(findAssignment(file)["Units"], dangling)) {
    const Value type = unit["UnitType"];
    const auto add = [&] { units.byType.emplace(type.enumeration(), sizeOfUnit(unit)); };
    if (type.isItem("LENGTHUNIT")) {
      add();
    } else if (type && !type.isItem("USERDEFINED") && !unit.is("IfcContextDependentUnit")) {
      tolerate(diagnostics, add);
    }
  }
  append(diagnostics, dangling);
  if (!units.byType.contains("LENGTHUNIT")) {
    if (!dangling.empty()) throw InputError(dangling[0].message + ", so lengths have no unit");
    diagnostics.push_back({Outcome::Doubtful, "assumed-unit",
                           file.name() + ": the project names no unit of length; metres assumed"});
  }
  const auto sizeOfType = [&](std::string_view type) {
    const auto found = units.byType.find(type);
    return found != units.byType.end() ? found->second : 1;
  };
  units.length = sizeOfType("LENGTHUNIT");
  units.angle = sizeOfType("PLANEANGLEUNIT");
  units.area = sizeOfType("AREAUNIT");
  units.volume = sizeOfType("VOLUMEUNIT");
  units.mass = sizeOfType("MASSUNIT");
  return units;
}

}  // namespace cityshell::ifc
