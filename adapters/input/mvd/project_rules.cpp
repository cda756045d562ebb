#include "adapters/input/mvd/project_rules.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "adapters/input/ifc/map_conversion.h"
#include "adapters/input/step/ascii.h"

namespace cityshell::mvd {
namespace {

using step::Entity;

/// 128 bits in 22 digits of base 64.
bool isGlobalId(std::string_view text) {
  const auto isDigit = [](char c) {
    return step::isLetter(c) || step::isDigit(c) || c == '_' || c == '$';
  };
  return text.size() == 22 && text[0] >= '0' && text[0] <= '3' &&
         std::all_of(text.begin(), text.end(), isDigit);
}

void checkRoots(Audit& audit, const ProjectRules& rules) {
  // Later schemas make the history optional, and are an error already.
  const bool needsHistory = audit.file().schema() == step::Schema::Ifc2x3;
  std::set<std::string> seen;
  for (const Entity root : audit.file().all("IfcRoot")) {
    const std::string guid = root["GlobalId"].textOrEmpty();
    if (!isGlobalId(guid)) {
      audit.error(rules.globalId, root, "Give it a GlobalId of 22 characters in IFC's base 64.");
    } else if (!seen.insert(guid).second) {
      audit.error(rules.globalId, root, "Give it a GlobalId that no other entity has.");
    }
    if (needsHistory && !root["OwnerHistory"].entityIfAny().is("IfcOwnerHistory")) {
      audit.error(rules.ownerHistory, root, "Give it an OwnerHistory.");
    }
  }
}

void checkContext(Audit& audit, std::string_view rule, Entity project) {
  const Entity context = ifc::findModelContext(audit.file());
  const step::Value dimension = context["CoordinateSpaceDimension"];
  if (!step::equalIgnoringCase(context["ContextType"].textOrEmpty(), "Model") ||
      dimension.kind() != step::Kind::Integer || dimension.integer() != 3) {
    audit.error(rule, context ? context : project,
                "Give the project a geometric context of type 'Model' with 3 dimensions.");
  }
}

/// For each entity, what the relationships of `type` put above it.
std::map<std::uint64_t, std::vector<Entity>> above(const step::File& file, std::string_view type,
                                                   std::string_view relating,
                                                   std::string_view related) {
  std::map<std::uint64_t, std::vector<Entity>> byId;
  for (const Entity relationship : file.all(type)) {
    const Entity parent = relationship[relating].entityIfAny();
    for (const Entity child : relationship[related].entitiesIfAny()) {
      if (parent) byId[child.id()].push_back(parent);
    }
  }
  return byId;
}

void checkContainment(Audit& audit, std::string_view rule) {
  auto containers = above(audit.file(), "IfcRelContainedInSpatialStructure", "RelatingStructure",
                          "RelatedElements");
  const ifc::Part& part = audit.part();
  for (const ElementId id : part.products.ids()) {
    const Entity product = part.products[id];
    if (!product.is("IfcElement")) continue;
    const std::size_t count = containers[product.id()].size();
    if (part.model.elements[id].role == Role::Opening) {
      if (count > 0) audit.warning(rule, product, "Take the opening out of the spatial structure.");
    } else if (count > 1) {
      audit.error(rule, product, "Contain it in one spatial element only.");
    } else if (count == 0 && !part.model.elements[id].whole) {
      audit.error(rule, product, "Contain it in a storey, by IfcRelContainedInSpatialStructure.");
    }
  }
}

}  // namespace

Entity findUnit(const step::File& file, std::string_view unitType) {
  const Entity assignment = ifc::findProject(file)["UnitsInContext"].entityIfAny();
  for (const Entity unit : assignment["Units"].entitiesIfAny()) {
    if (unit["UnitType"].isItem(unitType)) return unit;
  }
  return {};
}

void checkParents(Audit& audit, std::string_view rule, std::string_view type,
                  const std::vector<std::string_view>& parents) {
  auto wholes = above(audit.file(), "IfcRelAggregates", "RelatingObject", "RelatedObjects");
  for (const Entity child : audit.file().all(type)) {
    const std::vector<Entity>& own = wholes[child.id()];
    const auto isParent = [&](std::string_view parent) { return own.front().is(parent); };
    if (own.size() == 1 && std::any_of(parents.begin(), parents.end(), isParent)) continue;
    audit.error(rule, child,
                fmt::format("Make it a part of exactly one {}, by IfcRelAggregates.", parents[0]));
  }
}

void checkProject(Audit& audit, const ProjectRules& rules) {
  const step::File& file = audit.file();
  if (!file.schemaName().starts_with("IFC2X3")) {
    audit.error(rules.schema, {},
                fmt::format("Export the model as IFC2x3; this file is {}.",
                            file.schemaName().empty() ? "of no schema" : file.schemaName()));
  }
  if (file.all("IfcProject").size() != 1) {
    audit.error(rules.project, {}, "Give the file exactly one IfcProject.");
  }
  const Entity project = ifc::findProject(file);
  checkContext(audit, rules.context, project);
  for (const char* type : {"LENGTHUNIT", "AREAUNIT", "VOLUMEUNIT", "PLANEANGLEUNIT"}) {
    if (findUnit(file, type)) continue;
    audit.error(rules.units, project, fmt::format("State the project's {}.", type));
  }
  checkRoots(audit, rules);

  if (file.all("IfcBuilding").empty()) audit.error(rules.buildingInSite, {}, "Add an IfcBuilding.");
  if (file.all("IfcBuildingStorey").empty()) {
    audit.error(rules.storeyInBuilding, {}, "Add an IfcBuildingStorey.");
  }
  checkParents(audit, rules.siteInProject, "IfcSite", {"IfcProject", "IfcSite"});
  checkParents(audit, rules.buildingInSite, "IfcBuilding",
               {"IfcSite", "IfcProject", "IfcBuilding"});
  checkParents(audit, rules.storeyInBuilding, "IfcBuildingStorey",
               {"IfcBuilding", "IfcBuildingStorey"});
  checkContainment(audit, rules.containment);
}

}  // namespace cityshell::mvd
