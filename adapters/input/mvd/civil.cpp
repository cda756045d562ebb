// MLIT, model view definition for civil structures. Concepts are numbered as in its contents.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "adapters/input/mvd/element_rules.h"
#include "adapters/input/mvd/project_rules.h"
#include "adapters/input/mvd/views.h"

namespace cityshell::mvd {
namespace {

using step::Entity;

constexpr ProjectRules kProjectRules{.schema = "IFC2x3",
                                     .project = "MLIT-MVDC010",
                                     .context = "MLIT-MVDC013",
                                     .units = "MLIT-MVDC014",
                                     .globalId = "MLIT-MVDC002",
                                     .ownerHistory = "MLIT-MVDC003",
                                     .siteInProject = "MLIT-MVDC101",
                                     .buildingInSite = "MLIT-MVDC103",
                                     .storeyInBuilding = "MLIT-MVDC104",
                                     .containment = "MLIT-MVDC110"};

constexpr auto kClasses = std::to_array<ElementRules>({
    {"IfcBuildingElementProxy", "MLIT-MVDC051", "MLIT-MVDC052", "MLIT-MVDC053",
     kBrep | kRectangle | kCircle | kOutline},
    {"IfcReinforcingBar", "MLIT-MVDC061", "MLIT-MVDC062", "MLIT-MVDC063", kSweptDisk},
});

constexpr std::array kQuantityMeasures{"IfcLengthMeasure", "IfcAreaMeasure", "IfcVolumeMeasure",
                                       "IfcMassMeasure", "IfcCountMeasure"};

void checkUnits(Audit& audit) {
  struct Wanted {
    std::string_view type, prefix, words;
  };
  for (const Wanted& wanted : {Wanted{"LENGTHUNIT", "MILLI", "millimetres"},
                               {"AREAUNIT", "", "square metres"},
                               {"VOLUMEUNIT", "", "cubic metres"},
                               {"MASSUNIT", "KILO", "kilograms"},
                               {"PLANEANGLEUNIT", "", "radians"}}) {
    const Entity unit = findUnit(audit.file(), wanted.type);
    const bool prefixFits =
        wanted.prefix.empty() ? !unit["Prefix"] : unit["Prefix"].isItem(wanted.prefix);
    if (!unit || (unit.is("IfcSIUnit") && prefixFits)) continue;
    audit.error("MLIT-MVDC015", unit, fmt::format("Use {} as the {}.", wanted.words, wanted.type));
  }
}

void checkSpatialAttributes(Audit& audit) {
  struct Required {
    std::string_view type, attribute, rule;
  };
  for (const Required& required : {Required{"IfcProject", "Name", "MLIT-MVDC010"},
                                   {"IfcSite", "Name", "MLIT-MVDC021"},
                                   {"IfcSite", "ObjectPlacement", "MLIT-MVDC022"},
                                   {"IfcBuilding", "Name", "MLIT-MVDC031"},
                                   {"IfcBuilding", "ObjectPlacement", "MLIT-MVDC032"},
                                   {"IfcBuildingStorey", "Name", "MLIT-MVDC041"},
                                   {"IfcBuildingStorey", "ObjectPlacement", "MLIT-MVDC042"},
                                   {"IfcBuildingStorey", "Elevation", "MLIT-MVDC045"}}) {
    for (const Entity entity : audit.file().all(required.type)) {
      if (!lacks(entity, required.attribute)) continue;
      audit.error(required.rule, entity, fmt::format("State its {}.", required.attribute));
    }
  }
}

void checkSweptDisks(Audit& audit, Entity bar) {
  for (const Entity item : bodyItemsOf(bar)) {
    if (!item.is("IfcSweptDiskSolid")) continue;
    for (const char* attribute : {"Directrix", "Radius", "StartParam", "EndParam"}) {
      if (!lacks(item, attribute)) continue;
      audit.error("MLIT-MVDC205", item, fmt::format("State its {}.", attribute));
    }
  }
}

void checkQuantity(Audit& audit, Entity property) {
  const step::Value value = property["NominalValue"];
  if (std::none_of(kQuantityMeasures.begin(), kQuantityMeasures.end(),
                   [&](const char* measure) { return value.isTyped(measure); })) {
    audit.error("MLIT-MVDC301", property,
                "Make it a single value of length, area, volume, mass or count.");
  } else if (property["Unit"]) {
    audit.error("MLIT-MVDC301", property,
                "Give it in the project's unit, with no Unit of its own.");
  }
}

void checkQuantities(Audit& audit, Entity element) {
  bool found = false;
  for (const Entity set : audit.part().source->associations.of(element).propertySets) {
    if (!set.is("IfcPropertySet") || !set["Name"].textOrEmpty().starts_with("MLIT")) continue;
    found = true;
    for (const Entity property : set["HasProperties"].entitiesIfAny()) {
      checkQuantity(audit, property);
    }
  }
  if (found) return;
  audit.warning(element.is("IfcReinforcingBar") ? "MLIT-MVDC064" : "MLIT-MVDC055", element,
                "Attach the MLIT property set of quantities.");
}

}  // namespace

std::vector<Finding> checkCivil(const step::File& file) {
  Audit audit(file, kProjectRules.schema);
  checkProject(audit, kProjectRules);
  checkUnits(audit);
  checkSpatialAttributes(audit);
  checkElements(audit, kClasses);
  for (const Entity element : file.all("IfcElement")) {
    if (element.is("IfcReinforcingBar")) checkSweptDisks(audit, element);
    if (element.is("IfcReinforcingBar") || element.is("IfcBuildingElementProxy")) {
      checkQuantities(audit, element);
    } else {
      audit.warning("MLIT-MVDC051", element,
                    "Export it as an IfcBuildingElementProxy: the view has no other class of "
                    "structure.");
    }
  }
  return std::move(audit).findings();
}

}  // namespace cityshell::mvd
