#include "adapters/input/ifc/map_conversion.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <numbers>

#include "adapters/input/step/ascii.h"

namespace cityshell::ifc {
namespace {

using step::Entity;
using step::Value;

constexpr std::array kCrsFields{"Name",          "Description",   "GeodeticDatum",
                                "VerticalDatum", "MapProjection", "MapZone"};

constexpr std::array kOptionalFields{"OrthogonalHeight", "XAxisAbscissa", "XAxisOrdinate", "Scale"};

double readMapUnit(Entity unit, Diagnostics& diagnostics) {
  const double size = sizeOfUnit(unit);
  const std::string name = unit["Name"].textOrEmpty();
  const std::optional<double> named = sizeOfNamedLength(name);
  if (named && std::abs(size / *named - 1) > kUnitRounding) {
    diagnostics.push_back(
        {Outcome::Doubtful, "map-unit",
         fmt::format("{}: the map unit is named '{}' but measures {} m, which is taken; state the "
                     "origin if the position is wrong",
                     unit.where(), name, size)});
  }
  return size;
}

std::optional<double> readNamedMapUnit(Entity property, Diagnostics& diagnostics) {
  const std::string name = property["NominalValue"].textOrEmpty();
  const std::optional<double> size = sizeOfNamedLength(name);
  if (!size && !name.empty()) {
    diagnostics.push_back(
        {Outcome::Doubtful, "map-unit",
         fmt::format("{}: the map unit '{}' is not known, and is passed over; state the origin if "
                     "the position is wrong",
                     property.where(), name)});
  }
  return size;
}

/// Schemas before IFC4.3 have no IfcWellKnownText, so writers use the name or the description.
std::string wellKnownTextIn(const Attributes& crs) {
  for (const char* field : {"Name", "Description"}) {
    const std::string text = step::toUpper(textOf(crs, field));
    if (text.find("CS[") != std::string::npos || text.find("CRS[") != std::string::npos) {
      return std::string(textOf(crs, field));
    }
  }
  return {};
}

MapConversion readOperation(Entity operation, const Source& source, Diagnostics& diagnostics) {
  MapConversion conversion{operation};
  const Entity crs = operation["TargetCRS"].optionalEntity();
  for (const char* field : kCrsFields) {
    if (auto value = plainValue(crs[field])) conversion.crs[field] = std::move(*value);
  }
  conversion.wellKnownText = wellKnownTextIn(conversion.crs);
  for (const Entity text : source.file.all("IfcWellKnownText")) {
    if (!crs || text["CoordinateReferenceSystem"].entityIfAny() != crs) continue;
    conversion.wellKnownText = text["WellKnownText"].textOrEmpty();
  }
  const Entity unit = (crs["MapUnit"] ? crs["MapUnit"] : crs["HeightUnit"]).optionalEntity();
  if (unit) conversion.mapUnit = readMapUnit(unit, diagnostics);

  if (operation.is("IfcRigidOperation")) {
    const Value first = operation["FirstCoordinate"];
    conversion.geographic = first.isTyped("IfcPlaneAngleMeasure");
    const double angle =
        crs["AngleUnit"] ? sizeOfUnit(crs["AngleUnit"].entity()) : source.units.angle;
    const double size = conversion.geographic ? angle / (std::numbers::pi / 180) : 1;
    conversion.offset = {first.real() * size, operation["SecondCoordinate"].real() * size,
                         operation["Height"].realOr(0)};
    return conversion;
  }
  conversion.offset = {operation["Eastings"].real(), operation["Northings"].real(),
                       operation["OrthogonalHeight"].realOr(0)};
  for (const char* field : kOptionalFields) {
    if (!operation[field]) conversion.omitted.emplace_back(field);
  }
  const Value ordinate = operation["XAxisOrdinate"];
  conversion.xAxis = {operation["XAxisAbscissa"].realOr(ordinate ? 0 : 1), ordinate.realOr(0)};
  if (operation["Scale"]) conversion.scale = operation["Scale"].real();
  conversion.factors = {operation["FactorX"].realOr(1), operation["FactorY"].realOr(1),
                        operation["FactorZ"].realOr(1)};
  return conversion;
}

/// The single values of a property set, by name in any letter case.
class Fields {
 public:
  explicit Fields(Entity set) {
    for (const Entity property : set["HasProperties"].list().entities()) {
      byName_.emplace(step::toUpper(property["Name"].textOrEmpty()), property);
    }
  }

  [[nodiscard]] Entity property(std::string_view name) const {
    const auto found = byName_.find(step::toUpper(name));
    return found != byName_.end() ? found->second : Entity();
  }

  [[nodiscard]] Value value(std::string_view name) const { return property(name)["NominalValue"]; }

  /// Sets that were typed in by hand often hold their numbers as text.
  [[nodiscard]] std::optional<double> number(std::string_view name) const {
    const Value held = value(name);
    if (held.kind() != step::Kind::Text) return held ? std::optional(held.real()) : std::nullopt;
    std::string text = held.text();
    std::erase(text, ' ');
    if (text.empty()) return std::nullopt;
    double parsed = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), parsed);
    if (error != std::errc() || *end != '\0' || !std::isfinite(parsed)) held.fail("is no number");
    return parsed;
  }

 private:
  std::map<std::string, Entity> byName_;
};

Entity findSet(const Source& source, std::string_view name) {
  for (const std::string_view type : {"IfcProject", "IfcSite", "IfcBuilding"}) {
    std::map<std::string, Entity> byOwner;
    for (const Entity owner : source.file.all(type)) {
      for (const Entity set : source.associations.of(owner).propertySets) {
        if (!step::equalIgnoringCase(set["Name"].textOrEmpty(), name)) continue;
        byOwner.emplace(owner["GlobalId"].textOrEmpty(), set);
      }
    }
    if (!byOwner.empty()) return byOwner.begin()->second;
  }
  return {};
}

MapConversion readSets(Entity conversionSet, Entity crsSet, Diagnostics& diagnostics) {
  const Fields fields(conversionSet);
  const Fields crs(crsSet);
  MapConversion conversion{conversionSet};
  for (const char* field : kCrsFields) {
    if (auto value = plainValue(crs.value(field))) conversion.crs[field] = std::move(*value);
  }
  if (auto name = plainValue(fields.value("TargetCRS"))) conversion.crs.emplace("Name", *name);
  conversion.wellKnownText = wellKnownTextIn(conversion.crs);

  const std::optional<double> easting = fields.number("Eastings");
  const std::optional<double> northing = fields.number("Northings");
  if (!easting || !northing) conversionSet.fail("a map conversion needs Eastings and Northings");
  conversion.offset = {*easting, *northing, fields.number("OrthogonalHeight").value_or(0)};
  for (const char* field : kOptionalFields) {
    if (!fields.number(field)) conversion.omitted.emplace_back(field);
  }
  const std::optional<double> ordinate = fields.number("XAxisOrdinate");
  conversion.xAxis = {fields.number("XAxisAbscissa").value_or(ordinate ? 0 : 1),
                      ordinate.value_or(0)};
  conversion.scale = fields.number("Scale");
  const double scale = conversion.scale.value_or(0) > 0 ? *conversion.scale : 1;
  conversion.factors = {1, fields.number("ScaleY").value_or(scale) / scale,
                        fields.number("ScaleZ").value_or(scale) / scale};

  const Entity unit = fields.property("Eastings")["Unit"].optionalEntity();
  conversion.mapUnit = unit ? readMapUnit(unit, diagnostics)
                            : readNamedMapUnit(crs.property("MapUnit"), diagnostics);
  return conversion;
}

}  // namespace

Entity findModelContext(const step::File& file) {
  Entity found;
  for (const Entity context : findProject(file)["RepresentationContexts"].entitiesIfAny()) {
    if (!context.is("IfcGeometricRepresentationContext") || context["ParentContext"]) continue;
    if (step::equalIgnoringCase(context["ContextType"].textOrEmpty(), "Model")) return context;
    if (!found) found = context;
  }
  return found;
}

std::optional<MapConversion> findMapConversion(const Source& source, Diagnostics& diagnostics) {
  const Entity context = findModelContext(source.file);
  const auto rank = [&](Entity operation) {
    return std::pair(operation["SourceCRS"].entityIfAny() != context,
                     !operation.is("IfcMapConversion"));
  };
  const std::vector<Entity> operations = source.file.all("IfcCoordinateOperation");
  const auto best = std::min_element(operations.begin(), operations.end(),
                                     [&](Entity a, Entity b) { return rank(a) < rank(b); });
  if (best != operations.end()) return readOperation(*best, source, diagnostics);

  const Entity set = findSet(source, "ePset_MapConversion");
  if (!set) return std::nullopt;
  return readSets(set, findSet(source, "ePset_ProjectedCRS"), diagnostics);
}

}  // namespace cityshell::ifc
