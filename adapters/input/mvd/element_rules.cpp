#include "adapters/input/mvd/element_rules.h"

#include <algorithm>
#include <set>

#include "adapters/input/mvd/shape_rules.h"
#include "adapters/input/mvd/spatial_rules.h"

namespace cityshell::mvd {
namespace {

using step::Entity;

/// An element may be placed in its storey or in anything above that, but not in another storey.
void checkPlacedInOwnStorey(Audit& audit, std::string_view rule, ElementId id,
                            const std::set<std::uint64_t>& storeyPlacements) {
  const ifc::Part& part = audit.part();
  const Entity product = part.products[id];
  const Entity base = product["ObjectPlacement"].entityIfAny()["PlacementRelTo"].entityIfAny();
  const ElementId own = part.model.ancestor(id, Role::Storey);
  if (!base || !own || !storeyPlacements.contains(base.id())) return;
  if (part.products[own]["ObjectPlacement"].entityIfAny() == base) return;
  audit.warning(rule, product, "Place it relative to the storey that contains it.");
}

void checkBody(Audit& audit, Entity product, const ElementRules& rules, bool hasParts) {
  const bool hasBody = !bodyItemsOf(product).empty();
  if (!hasBody && !hasParts) {
    audit.warning(rules.geometry, product, "Give it a Body representation, or parts with one.");
  } else if (hasBody && hasParts && rules.partBodies != 0) {
    audit.error(rules.attributes, product, "Take its Body away: its parts have the shape.");
  } else {
    checkBodyKinds(audit, rules.geometry, product, rules.bodies);
  }
}

}  // namespace

void checkElements(Audit& audit, std::span<const ElementRules> classes) {
  const ifc::Part& part = audit.part();
  const auto rulesOf = [&](ElementId id) -> const ElementRules* {
    const auto found = std::ranges::find_if(
        classes, [&](const ElementRules& own) { return id && part.products[id].is(own.type); });
    return found != classes.end() ? &*found : nullptr;
  };
  std::set<ElementId> wholes;
  std::set<std::uint64_t> storeyPlacements;
  for (const ElementId id : part.products.ids()) {
    wholes.insert(part.model.elements[id].whole);
    const Entity placement = part.products[id]["ObjectPlacement"].entityIfAny();
    if (placement && part.products[id].is("IfcBuildingStorey")) {
      storeyPlacements.insert(placement.id());
    }
  }

  for (const ElementId id : part.products.ids()) {
    const Entity product = part.products[id];
    const ElementRules* const rules = rulesOf(id);
    const ElementRules* const whole = rulesOf(part.model.elements[id].whole);
    if (whole != nullptr && whole->partBodies != 0 && !product.is("IfcWindow") &&
        !product.is("IfcDoor")) {
      checkBodyKinds(audit, whole->geometry, product, whole->partBodies);
    } else if (rules != nullptr) {
      checkBody(audit, product, *rules, wholes.contains(id));
    }
    if (rules == nullptr) continue;
    if (lacks(product, "Name")) audit.error(rules->attributes, product, "Give it a Name.");
    checkPlacement(audit, rules->placement, product);
    checkPlacedInOwnStorey(audit, rules->placement, id, storeyPlacements);
  }
}

}  // namespace cityshell::mvd
