#include "adapters/input/ifc/properties.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <map>
#include <unordered_map>
#include <unordered_set>

#include "adapters/input/ifc/attributes.h"
#include "adapters/input/step/ascii.h"
#include "kernel/base/error.h"

namespace cityshell::ifc {
namespace {

using step::Entity;
using step::Value;

/// How deep complex properties may nest. More means a cycle.
constexpr int kMaxComplexDepth = 8;

/// A kind of measure that is converted to SI. Others, such as temperatures, stay as written.
struct Dimension {
  std::string_view measure, unitType, symbol;
};

constexpr auto kDimensions = std::to_array<Dimension>({
    {"IfcLengthMeasure", "LENGTHUNIT", "m"},
    {"IfcPositiveLengthMeasure", "LENGTHUNIT", "m"},
    {"IfcNonNegativeLengthMeasure", "LENGTHUNIT", "m"},
    {"IfcAreaMeasure", "AREAUNIT", "m2"},
    {"IfcVolumeMeasure", "VOLUMEUNIT", "m3"},
    {"IfcMassMeasure", "MASSUNIT", "kg"},
    {"IfcPlaneAngleMeasure", "PLANEANGLEUNIT", "rad"},
    {"IfcPositivePlaneAngleMeasure", "PLANEANGLEUNIT", "rad"},
    {"IfcTimeMeasure", "TIMEUNIT", "s"},
    {"IfcForceMeasure", "FORCEUNIT", "N"},
    {"IfcPressureMeasure", "PRESSUREUNIT", "Pa"},
    {"IfcEnergyMeasure", "ENERGYUNIT", "J"},
    {"IfcPowerMeasure", "POWERUNIT", "W"},
    {"IfcMassDensityMeasure", "MASSDENSITYUNIT", "kg/m3"},
    {"IfcMassPerLengthMeasure", "MASSPERLENGTHUNIT", "kg/m"},
    {"IfcLinearVelocityMeasure", "LINEARVELOCITYUNIT", "m/s"},
    {"IfcVolumetricFlowRateMeasure", "VOLUMETRICFLOWRATEUNIT", "m3/s"},
    {"IfcThermalTransmittanceMeasure", "THERMALTRANSMITTANCEUNIT", "W/(m2.K)"},
});

/// The attribute that holds each kind of quantity, and its measure.
constexpr auto kQuantities = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"LengthValue", "IfcLengthMeasure"},
    {"AreaValue", "IfcAreaMeasure"},
    {"VolumeValue", "IfcVolumeMeasure"},
    {"WeightValue", "IfcMassMeasure"},
    {"TimeValue", "IfcTimeMeasure"},
    {"CountValue", "IfcCountMeasure"},
    {"NumberValue", "IfcNumericMeasure"},
});

std::string asText(const PropertyValue& value) {
  return std::visit([](const auto& held) { return fmt::format("{}", held); }, value);
}

/// Reads definitions into one set.
class SetReader {
 public:
  SetReader(PropertySet& set, const Units& units) : set_(set), units_(units) {}

  /// \pre An object's own definitions come before those that it inherits from its type.
  void readDefinition(Entity definition, bool inherited) {
    inherited_ = inherited;
    if (definition.is("IfcPropertySet")) {
      readMembers(definition, "HasProperties", "", 0);
    } else if (definition.is("IfcElementQuantity")) {
      set_.quantities = true;
      readMembers(definition, "Quantities", "", 0);
    } else {
      readPredefined(definition);
    }
  }

 private:
  struct Namesakes {
    std::size_t first;  ///< In the set.
    bool inherited;
    int count = 1;
  };

  void add(Property property) {
    const auto [entry, isNew] =
        byName_.try_emplace(property.name, Namesakes{set_.properties.size(), inherited_});
    if (!isNew) {
      Namesakes& known = entry->second;
      const bool overridden = inherited_ != known.inherited;
      if (overridden || set_.properties[known.first].value == property.value) return;
      property.name += fmt::format(" ({})", ++known.count);
    }
    set_.properties.push_back(std::move(property));
  }

  void addUnreadable(Entity entity) {
    add({fmt::format("Unreadable #{}", entity.id()), std::string(entity.type())});
  }

  template <class Read>
  void orUnreadable(Entity entity, const Read& read) {
    try {
      read();
    } catch (const InputError&) {
      addUnreadable(entity);  // The message holds the file's path, which no city model should.
    }
  }

  /// A set whose properties are attributes, such as IfcDoorLiningProperties.
  void readPredefined(Entity definition) {
    Diagnostics faults;
    for (auto& [name, value] : readPlainAttributes(definition, units_, faults)) {
      const bool isLength = definition[name].measure() == step::Measure::Length;
      add({name, std::move(value), isLength ? "m" : ""});
    }
    if (!faults.empty()) addUnreadable(definition);
  }

  void readMembers(Entity whole, std::string_view list, const std::string& prefix, int depth) {
    orUnreadable(whole, [&] {
      if (depth > kMaxComplexDepth) whole.fail("nests too deeply");
      for (const Value item : whole[list].list()) {
        if (const Entity member = item.entityIfAny()) {
          orUnreadable(member, [&] { readMember(member, prefix, depth); });
        } else {
          addUnreadable(whole);
        }
      }
    });
  }

  void readMember(Entity member, const std::string& prefix, int depth) {
    const std::string name = prefix + member["Name"].textOrEmpty();
    const Value unit = member["Unit"];
    if (member.is("IfcPropertySingleValue")) {
      addValue(name, member["NominalValue"], unit);
    } else if (member.is("IfcPhysicalSimpleQuantity")) {
      for (const auto& [attribute, measure] : kQuantities) {
        if (auto property = read(name, member[attribute], measure, unit)) add(std::move(*property));
      }
    } else if (member.is("IfcPropertyEnumeratedValue")) {
      const Entity enumeration = member["EnumerationReference"].optionalEntity();
      addList(name, member["EnumerationValues"], enumeration["Unit"]);
    } else if (member.is("IfcPropertyListValue")) {
      addList(name, member["ListValues"], unit);
    } else if (member.is("IfcPropertyBoundedValue")) {
      addValue(name + ".Lower", member["LowerBoundValue"], unit);
      addValue(name + ".Upper", member["UpperBoundValue"], unit);
      addValue(name + ".SetPoint", member["SetPointValue"], unit);
    } else if (member.is("IfcPropertyTableValue")) {
      addList(name + ".Defining", member["DefiningValues"], member["DefiningUnit"]);
      addList(name + ".Defined", member["DefinedValues"], member["DefinedUnit"]);
    } else if (member.is("IfcPropertyReferenceValue")) {
      addValue(name, member["PropertyReference"].optionalEntity()["Name"], {});
    } else if (!member.is("IfcComplexProperty") && !member.is("IfcPhysicalComplexQuantity")) {
      member.fail("is not a property");
    } else if (complexes_.insert(member.id()).second) {
      readMembers(member, member.is("IfcComplexProperty") ? "HasProperties" : "HasQuantities",
                  name + ".", depth + 1);
    }
  }

  [[nodiscard]] std::optional<Property> read(const std::string& name, Value value,
                                             std::string_view measure, Value unit) const {
    std::optional<PropertyValue> plain = plainValue(value);
    if (!plain) return std::nullopt;
    const auto* dimension = std::find_if(
        kDimensions.begin(), kDimensions.end(),
        [&](const Dimension& d) { return step::equalIgnoringCase(d.measure, measure); });
    if (dimension == kDimensions.end() || std::holds_alternative<std::string>(*plain)) {
      return Property{name, std::move(*plain)};
    }
    const auto declared = units_.byType.find(dimension->unitType);
    const double projectSize = declared != units_.byType.end() ? declared->second : 1;
    const double number = value.real() * (unit ? sizeOfUnit(unit.entity()) : projectSize);
    if (!std::isfinite(number)) value.fail("is too large");
    return Property{name, number, std::string(dimension->symbol)};
  }

  void addValue(const std::string& name, Value value, Value unit) {
    if (auto property = read(name, value, value.typeName(), unit)) add(std::move(*property));
  }

  void addList(const std::string& name, Value values, Value unit) {
    std::optional<Property> all;
    for (const Value value : values.list()) {
      std::optional<Property> item = read(name, value, value.typeName(), unit);
      if (!item) continue;
      if (!all) {
        all = std::move(item);
        continue;
      }
      if (!std::holds_alternative<std::string>(all->value)) all->value = asText(all->value);
      std::get<std::string>(all->value) += ", " + asText(item->value);
    }
    if (all) add(std::move(*all));
  }

  PropertySet& set_;
  const Units& units_;
  bool inherited_ = false;
  std::unordered_map<std::string, Namesakes> byName_;
  std::unordered_set<std::uint64_t> complexes_;  ///< Each is read once, which ends any cycle.
};

struct Definition {
  Entity entity;
  bool inherited;
};

/// For each name of a set, the definitions of `object` by GlobalId, then those of its type.
std::map<std::string, std::vector<Definition>> definitionsOf(Entity object,
                                                             const Associations& associations) {
  std::map<std::string, std::vector<Definition>> byName;
  for (const Entity owner : {object, associations.of(object).type}) {
    std::multimap<std::string, Entity> byGuid;
    for (const Entity set : associations.of(owner).propertySets) {
      byGuid.emplace(set["GlobalId"].textOrEmpty(), set);
    }
    for (const auto& [guid, set] : byGuid) {
      const std::string name = set["Name"].textOrEmpty();
      byName[name.empty() ? std::string(set.type()) : name].push_back({set, owner != object});
    }
  }
  return byName;
}

}  // namespace

std::vector<PropertySet> readPropertySets(Entity object, const Units& units,
                                          const Associations& associations) {
  std::vector<PropertySet> sets;
  const auto read = [&](const std::string& name, const std::vector<Definition>& definitions) {
    PropertySet set{name};
    SetReader reader(set, units);
    for (const auto& [entity, inherited] : definitions) reader.readDefinition(entity, inherited);
    if (!set.properties.empty()) sets.push_back(std::move(set));
  };
  for (const auto& [name, definitions] : definitionsOf(object, associations)) {
    read(name, definitions);
  }
  for (const auto& [name, definitions] :
       definitionsOf(associations.of(object).whole, associations)) {
    if (name.starts_with("Pset_")) read("Whole." + name, definitions);
  }
  return sets;
}

}  // namespace cityshell::ifc
