#include "adapters/input/ifc/tunnel/records.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "kernel/model/tunnel_structure.h"

namespace cityshell::ifc {
namespace {

struct Record {
  IdentityPtr object;
  IdentityPtr holder;  ///< May be null.
};

bool isAboutTheGround(step::Entity product) {
  constexpr std::array kTypes{"IfcCivilStructureElement", "IfcStElement",      "IfcStGround",
                              "IfcStGroundwaterElement",  "IfcStKnowledge",    "IfcStStratum",
                              "IfcStStratumElement",      "IfcStStratumSpace", "IfcStVoidElement",
                              "IfcGeoScienceElement"};
  return std::ranges::any_of(kTypes, [&](const char* type) { return product.is(type); });
}

ElementId holderOf(const Element& element) {
  return element.whole ? element.whole : element.container;
}

std::vector<PropertySet> setsOf(const Identity& carrier, const std::vector<Record>& records) {
  std::vector<PropertySet> sets = *carrier.propertySets;
  std::map<std::string, int> counts;
  for (const auto& [object, holder] : records) {
    const std::string name = fmt::format("{}_{}", object->className, ++counts[object->className]);
    PropertySet own{name, {{"GlobalId", object->guid}}};
    if (!object->name.empty()) own.properties.push_back({"Name", object->name});
    if (holder) own.properties.push_back({"PartOf", holder->guid});
    for (const auto& [key, value] : object->attributes) own.properties.push_back({key, value});
    sets.push_back(std::move(own));
    for (const PropertySet& set : *object->propertySets) {
      sets.push_back({fmt::format("{}.{}", name, set.name), set.properties, set.quantities});
    }
  }
  return sets;
}

}  // namespace

void attachRecords(Part& part, Diagnostics& diagnostics) {
  SourceModel& model = part.model;
  std::vector<ElementId> structures;
  std::map<ElementId, std::vector<ElementId>> groundIn;
  bool isUnderground = false;
  for (const ElementId id : model.elements.ids()) {
    const Element& element = model.elements[id];
    const bool isGround = element.role == Role::Stratum || element.role == Role::Extraneous;
    const bool isHolder = element.role == Role::Tunnel || element.role == Role::Shaft;
    if (isGround && element.body.exists()) groundIn[holderOf(element)].push_back(id);
    if (isHolder && tunnelOrShaftOf(model, id) == id) structures.push_back(id);
    isUnderground = isUnderground || isGround || isHolder;
  }
  if (!isUnderground) return;
  std::stable_partition(structures.begin(), structures.end(),
                        [&](ElementId id) { return model.elements[id].role == Role::Tunnel; });

  std::map<ElementId, std::vector<Record>> records;
  for (const ElementId id : model.elements.ids()) {
    const Element& element = model.elements[id];
    const bool isFeature =
        element.body.exists() && element.role != Role::Space && element.role != Role::Opening;
    const ElementId structure = tunnelOrShaftOf(model, id);
    if (isFeature || structure == id || element.identity->className.empty()) continue;
    if ((!structure || element.role == Role::Opening) && !isAboutTheGround(part.products[id])) {
      continue;
    }
    const ElementId holder = element.host ? element.host : holderOf(element);
    const Record record{element.identity, holder ? model.elements[holder].identity : nullptr};
    const bool isGround = element.role == Role::Stratum || element.role == Role::Extraneous;
    if (isGround && groundIn.contains(id)) {
      for (const ElementId carrier : groundIn[id]) records[carrier].push_back(record);
    } else if (!structures.empty()) {
      records[structure ? structure : structures.front()].push_back(record);
    } else {
      diagnostics.push_back({Outcome::Noted, "record-not-written",
                             "it has no shape, and there is no tunnel to carry its attributes",
                             element.identity->guid});
    }
  }
  const auto isDocument = [](const auto& each) { return each.first.starts_with("Document."); };
  if (!structures.empty() && std::ranges::any_of(model.project->attributes, isDocument)) {
    records[structures.front()].push_back({model.project, nullptr});
  }

  for (auto& [id, own] : records) {
    IdentityPtr& identity = model.elements[id].identity;
    auto carrier = std::make_shared<Identity>(*identity);
    carrier->propertySets = Lazy<std::vector<PropertySet>>(
        [plain = identity, all = std::move(own)] { return setsOf(*plain, all); });
    identity = std::move(carrier);
  }
}

}  // namespace cityshell::ifc
