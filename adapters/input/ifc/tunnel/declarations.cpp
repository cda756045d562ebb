#include "adapters/input/ifc/tunnel/declarations.h"

#include <algorithm>
#include <array>
#include <iterator>
#include <set>

#include "adapters/input/ifc/attributes.h"
#include "adapters/input/ifc/roles.h"
#include "adapters/input/step/ascii.h"
#include "kernel/model/tunnel_structure.h"

namespace cityshell::ifc {
namespace {

// In capitals.
constexpr std::array kTunnelWords{"TUNNEL", "TUNEL", "GALLERIA", "トンネル", "隧道"};
constexpr std::array kShaftWords{"SHAFT", "SCHACHT", "立坑"};
constexpr std::array kLiningWords{"LINING", "INVERT", "覆工", "インバート"};

bool mentions(std::string_view text, std::span<const char* const> words) {
  const std::string capitals = step::toUpper(text);
  return std::ranges::any_of(
      words, [&](const char* word) { return capitals.find(word) != std::string::npos; });
}

std::string_view objectType(const Element& element) {
  return textOf(element.identity->attributes, "ObjectType");
}

/// A facility or a part of one by its ObjectType. If its class says nothing, by its name too.
bool callsItself(std::span<const char* const> words, step::Entity product, const Element& element) {
  const std::string_view type = product.type();
  const bool isPlain =
      type == "IfcFacility" || type == "IfcFacilityPart" || type == "IfcFacilityPartCommon";
  const bool isFacility = isPlain || product.is("IfcFacility") || product.is("IfcFacilityPart");
  return isFacility && (mentions(objectType(element), words) ||
                        (isPlain && mentions(element.identity->name, words)));
}

/// What holds a storey or a window is a building, though it be a "Tunnel control centre".
std::set<ElementId> holdersOfBuildings(const SourceModel& model) {
  std::set<ElementId> holders;
  for (const Element& element : model.elements) {
    if (element.role != Role::Storey && element.role != Role::Window &&
        element.role != Role::Building && element.role != Role::Bridge) {
      continue;
    }
    for (ElementId id = element.container; id && holders.insert(id).second;) {
      id = model.elements[id].container;
    }
  }
  return holders;
}

/// A "Tunnel section" of a road is a tunnel if it holds both walls and slabs, or a lining.
std::set<ElementId> holdersOfLinings(const SourceModel& model) {
  std::set<ElementId> walled, covered, both;
  for (const Element& element : model.elements) {
    const Role role = element.role;
    const bool lines = role == Role::Proxy && mentions(objectType(element), kLiningWords);
    const auto mark = [&](std::set<ElementId>& holders) {
      for (ElementId id = element.container; id && holders.insert(id).second;) {
        id = model.elements[id].container;
      }
    };
    if (lines || role == Role::Wall) mark(walled);
    if (lines || role == Role::Slab || role == Role::Roof) mark(covered);
  }
  std::ranges::set_intersection(walled, covered, std::inserter(both, both.end()));
  return both;
}

/// Some programs declare the tunnel, and put its elements in the site or nowhere.
void fillLoneEmptyTunnel(SourceModel& model) {
  std::set<ElementId> tunnels;
  for (const ElementId id : model.elements.ids()) {
    const Element& element = model.elements[id];
    const Role role = element.role;
    if (role == Role::Building || role == Role::Bridge || role == Role::Door ||
        role == Role::Window) {
      return;
    }
    const ElementId tunnel = tunnelOrShaftOf(model, id);
    if (tunnel && element.body.exists()) return;
    if (tunnel) tunnels.insert(tunnel);
  }
  if (tunnels.size() != 1) return;
  for (Element& element : model.elements) {
    const Role role = element.role;
    const bool mayLine = role == Role::Lining || role == Role::Segment || role == Role::Wall ||
                         role == Role::Slab || role == Role::Roof || role == Role::Proxy;
    const bool isStray =
        element.container ? model.elements[element.container].role == Role::Site : !element.whole;
    if (mayLine && isStray) element.container = *tunnels.begin();
  }
}

}  // namespace

void readDeclarations(Part& part, std::span<const RoleRule> rules) {
  SourceModel& model = part.model;
  const auto assign = [&](ElementId id, Role role) {
    Element& element = model.elements[id];
    element.role = chosenRole(rules, part.products[id], element.identity->name).value_or(role);
  };
  const std::set<ElementId> inhabited = holdersOfBuildings(model);
  const std::set<ElementId> lined = holdersOfLinings(model);
  const auto isLinedPart = [&](ElementId id) {
    return lined.contains(id) && part.products[id].is("IfcFacilityPart") &&
           mentions(model.elements[id].identity->name, kTunnelWords);
  };
  bool mayHaveTunnel = false;
  for (const ElementId id : model.elements.ids()) {
    const Element& element = model.elements[id];
    const bool mayBe = element.role == Role::Facility || element.role == Role::Other;
    if (mayBe && isSpatial(part.products[id]) && !inhabited.contains(id) &&
        (callsItself(kTunnelWords, part.products[id], element) || isLinedPart(id))) {
      assign(id, Role::Tunnel);
    }
    mayHaveTunnel = mayHaveTunnel || element.role == Role::Tunnel || element.role == Role::Shaft ||
                    element.role == Role::Lining || element.role == Role::Segment;
  }
  if (!mayHaveTunnel) return;
  fillLoneEmptyTunnel(model);

  for (const ElementId id : model.elements.ids()) {
    const Element& element = model.elements[id];
    const step::Entity product = part.products[id];
    const bool inTunnel = model.ancestor(id, Role::Tunnel) || model.ancestor(id, Role::Shaft);
    if (!inTunnel && element.role != Role::Tunnel) {
      if (product.is("IfcArchElement") && model.ancestor(id, Role::Bridge)) assign(id, Role::Proxy);
    } else if (callsItself(kShaftWords, product, element)) {
      assign(id, Role::Shaft);
    } else if (element.role == Role::Proxy && mentions(objectType(element), kLiningWords)) {
      assign(id, Role::Lining);
    } else if (product.is("IfcPile")) {
      assign(id, Role::Proxy);  // Piles line a tunnel only where nothing else does.
    } else if (inTunnel && element.body.exists() &&
               (product.is("IfcSpatialZone") || product.is("IfcStServiceFacilitySpace"))) {
      assign(id, Role::Space);
    }
  }
}

}  // namespace cityshell::ifc
