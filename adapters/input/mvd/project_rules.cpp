#include "adapters/input/mvd/project_rules.h"

#include <fmt/core.h>

#include <algorithm>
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
  } else if (!isSoundFrame(context["WorldCoordinateSystem"].entityIfAny())) {
    audit.error(rule, context, fmt::format("Make its WorldCoordinateSystem {}.", kSoundFrame));
  }
}

void checkHistories(Audit& audit, std::string_view rule) {
  for (const Entity history : audit.file().all("IfcOwnerHistory")) {
    for (const char* attribute : {"OwningUser", "OwningApplication", "CreationDate"}) {
      if (lacks(history, attribute))
        audit.error(rule, history, fmt::format("State its {}.", attribute));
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
  checkHistories(audit, rules.ownerHistory);
}

}  // namespace cityshell::mvd
