#include "adapters/input/ifc/claims.h"

#include <algorithm>

#include "adapters/input/step/ascii.h"

namespace cityshell::ifc {
namespace {

using step::Entity;

std::optional<bool> truthOf(Entity property) {
  const step::Value value = property["NominalValue"];
  if (value.isItem("T") || value.isItem("F")) return value.isItem("T");
  return std::nullopt;
}

/// The standard makes a status an enumerated value, and many exporters a single one.
bool saysDemolish(Entity status) {
  step::Value value = status["NominalValue"];
  if (const step::Value items = status["EnumerationValues"];
      items.kind() == step::Kind::List && items.list().size() == 1) {
    value = *items.list().begin();
  }
  return step::startsIgnoringCase(value.textOrEmpty(), "DEMOLISH");
}

/// Where two sets differ, true holds.
Claims claimsOf(Entity owner, const Associations& associations) {
  Claims claims;
  const auto offer = [](std::optional<bool>& claim, std::optional<bool> value) {
    claim = std::max(claim, value);
  };
  for (const Entity set : associations.of(owner).propertySets) {
    if (!step::startsIgnoringCase(set["Name"].textOrEmpty(), "Pset_")) continue;
    for (const Entity property : set["HasProperties"].entitiesIfAny()) {
      const std::string name = property["Name"].textOrEmpty();
      if (name == "IsExternal") offer(claims.external, truthOf(property));
      if (name == "Status") offer(claims.demolished, saysDemolish(property));
      if (name == "AboveGround") offer(claims.aboveGround, truthOf(property));
      if (name == "EntranceLevel") offer(claims.entranceLevel, truthOf(property));
    }
  }
  return claims;
}

}  // namespace

Claims readClaims(Entity object, const Associations& associations) {
  Claims claims = claimsOf(object, associations);
  const Claims ofType = claimsOf(associations.of(object).type, associations);
  if (!claims.external) claims.external = ofType.external;
  if (!claims.demolished) claims.demolished = ofType.demolished;
  return claims;
}

}  // namespace cityshell::ifc
