#include "adapters/input/mvd/spatial_rules.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <initializer_list>
#include <map>

namespace cityshell::mvd {
namespace {

using step::Entity;

/// For each entity, what the relationships of one type put above it.
using Parents = std::map<std::uint64_t, std::vector<Entity>>;

/// Classes that are reached through another element, and never contained (#CV-2x3-159 and 169).
struct Dependent {
  std::string_view type, advice;
};

constexpr auto kDependents = std::to_array<Dependent>({
    {"IfcFeatureElement", "it belongs to its host"},
    {"IfcStairFlight", "make it a part of an IfcStair"},
    {"IfcRampFlight", "make it a part of an IfcRamp"},
    {"IfcBuildingElementPart", "make it a part of an element"},
    {"IfcDistributionPort", "connect it to its element"},
});

Parents parentsBy(const step::File& file, std::string_view type, std::string_view relating,
                  std::string_view related) {
  Parents byId;
  for (const Entity relationship : file.all(type)) {
    const Entity parent = relationship[relating].entityIfAny();
    for (const Entity child : relationship[related].entitiesIfAny()) {
      if (parent) byId[child.id()].push_back(parent);
    }
  }
  return byId;
}

/// COMPLEX holds ELEMENT, which holds PARTIAL.
bool mayHold(Entity whole, Entity part) {
  const step::Value above = whole["CompositionType"];
  const step::Value below = part["CompositionType"];
  return !above.isItem("PARTIAL") && !below.isItem("COMPLEX") &&
         !(above.isItem("ELEMENT") && below.isItem("ELEMENT"));
}

void checkPlacedInParent(Audit& audit, std::string_view rule, Entity child, Entity parent) {
  const Entity own = child["ObjectPlacement"].entityIfAny();
  if (!own.is("IfcLocalPlacement") ||
      own["PlacementRelTo"].entityIfAny() == parent["ObjectPlacement"].entityIfAny()) {
    return;
  }
  audit.warning(rule, child,
                parent.is("IfcProject")
                    ? "Leave its PlacementRelTo unset: nothing is above it."
                    : fmt::format("Place it relative to its {}.", parent.type()));
}

/// Each entity of `type` is aggregated once: by one of `parentTypes`, or by another of its own.
void checkLevel(Audit& audit, Parents& wholes, const SpatialRules::Level& rules,
                std::string_view type, std::initializer_list<std::string_view> parentTypes) {
  if (rules.parent.empty()) return;
  for (const Entity child : audit.file().all(type)) {
    checkPlacement(audit, rules.placement, child);
    const std::vector<Entity>& own = wholes[child.id()];
    const Entity parent = own.size() == 1 ? own.front() : Entity();
    const bool isOutdoors =
        parent.is("IfcSite") && child["InteriorOrExteriorSpace"].isItem("EXTERNAL");
    if (!parent.is(type) && !isOutdoors &&
        std::ranges::none_of(parentTypes, [&](std::string_view t) { return parent.is(t); })) {
      audit.error(rules.parent, child,
                  fmt::format("Make it a part of exactly one {}, by IfcRelAggregates.",
                              *parentTypes.begin()));
      continue;
    }
    if (parent.is(type) && !mayHold(parent, child)) {
      audit.error(rules.parent, child,
                  "Give it a lower CompositionType than its whole: COMPLEX, ELEMENT, PARTIAL.");
    }
    checkPlacedInParent(audit, rules.placement, child, parent);
  }
}

void checkContainment(Audit& audit, Parents& wholes, std::string_view rule) {
  Parents containers = parentsBy(audit.file(), "IfcRelContainedInSpatialStructure",
                                 "RelatingStructure", "RelatedElements");
  for (const Entity product : audit.file().all("IfcProduct")) {
    const auto* const dependent =
        std::ranges::find_if(kDependents, [&](const Dependent& d) { return product.is(d.type); });
    const std::size_t count = containers[product.id()].size();
    const bool isPart = !wholes[product.id()].empty();
    if (dependent != kDependents.end() && count > 0) {
      audit.error(rule, product,
                  fmt::format("Take it out of the spatial structure: {}.", dependent->advice));
    } else if (!product.is("IfcElement") || product.is("IfcFeatureElement")) {
      continue;
    } else if (isPart) {
      if (count > 0) audit.error(rule, product, "Contain only its whole, and not this part.");
    } else if (dependent != kDependents.end()) {
      audit.error(rule, product, fmt::format("It stands alone: {}.", dependent->advice));
    } else if (count != 1) {
      audit.error(rule, product,
                  count > 1 ? "Contain it in one spatial element only."
                            : "Contain it in a storey, by IfcRelContainedInSpatialStructure.");
    }
  }
}

}  // namespace

void checkPlacement(Audit& audit, std::string_view rule, Entity product) {
  const Entity placement = product["ObjectPlacement"].entityIfAny();
  const Entity axes = placement["RelativePlacement"].entityIfAny();
  if (!placement && product["Representation"]) {
    audit.error(rule, product, "Give it an IfcLocalPlacement.");
  } else if (!placement.is("IfcLocalPlacement")) {
    audit.warning(rule, product, "Give it an IfcLocalPlacement.");
  } else if (!isSoundFrame(axes)) {
    audit.error(rule, product, fmt::format("Place it by {}.", kSoundFrame));
  }
}

void checkSpatialTree(Audit& audit, const SpatialRules& rules) {
  const step::File& file = audit.file();
  if (file.all("IfcBuilding").empty())
    audit.error(rules.building.parent, {}, "Add an IfcBuilding.");
  if (file.all("IfcBuildingStorey").empty()) {
    audit.error(rules.storey.parent, {}, "Add an IfcBuildingStorey.");
  }
  Parents wholes = parentsBy(file, "IfcRelAggregates", "RelatingObject", "RelatedObjects");
  checkLevel(audit, wholes, rules.site, "IfcSite", {"IfcProject"});
  checkLevel(audit, wholes, rules.building, "IfcBuilding", {"IfcSite", "IfcProject"});
  checkLevel(audit, wholes, rules.storey, "IfcBuildingStorey", {"IfcBuilding"});
  checkLevel(audit, wholes, rules.space, "IfcSpace", {"IfcBuildingStorey"});
  const bool hasSite = !file.all("IfcSite").empty();
  for (const Entity building : file.all("IfcBuilding")) {
    const std::vector<Entity>& own = wholes[building.id()];
    if (!hasSite || own.empty() || !own.front().is("IfcProject")) continue;
    audit.warning(rules.buildingInProject, building,
                  "Make it a part of the site, as there is one.");
  }
  checkContainment(audit, wholes, rules.containment);
}

}  // namespace cityshell::mvd
