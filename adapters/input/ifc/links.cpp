#include "adapters/input/ifc/links.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "adapters/input/ifc/relationships.h"
#include "adapters/input/ifc/roles.h"
#include "kernel/base/parallel.h"

namespace cityshell::ifc {
namespace {

using step::Entity;

/// Links from an element up to the root. Real projects have fewer than ten.
constexpr int kMaxNesting = 100;

constexpr std::array kLinks{&Element::container, &Element::whole, &Element::host, &Element::fills};

class Linker {
 public:
  Linker(Part& part, Diagnostics& diagnostics) : part_(part), diagnostics_(diagnostics) {
    ids_.resize(part.products.size());
    parallelFor(ids_.size(), Grain::Fine, [&](std::size_t i) {
      ids_[i] = {part.products[ElementId(i)].id(), ElementId(i)};
    });
    parallelSort(std::span(ids_), std::less());
  }

  void linkElements() {
    const auto belong = [&](ElementId above, ElementId id) {
      const bool contains = isSpatial(part_.products[above]) || isSpatial(part_.products[id]);
      offer(contains ? element(id).container : element(id).whole, above);
    };
    forPairs("IfcRelAggregates", "RelatingObject", "RelatedObjects", belong);
    forPairs("IfcRelNests", "RelatingObject", "RelatedObjects", [&](ElementId above, ElementId id) {
      const Entity whole = part_.products[above];
      if (whole.is("IfcWindow") || whole.is("IfcDoor")) belong(above, id);
    });
    forPairs("IfcRelContainedInSpatialStructure", "RelatingStructure", "RelatedElements", belong);
    forPairs("IfcRelProjectsElement", "RelatingElement", "RelatedFeatureElement", belong);
    forPairs("IfcRelFillsElement", "RelatingOpeningElement", "RelatedBuildingElement",
             [&](ElementId opening, ElementId id) {
               if (isOpening(opening)) offer(element(id).fills, opening);
             });
    forPairs("IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement",
             [&](ElementId host, ElementId opening) {
               if (!isOpening(opening) || host == opening) return;
               offer(element(opening).host, host);
               element(host).openings.push_back(opening);
             });
  }

  void readZones() {
    std::map<std::uint64_t, std::vector<Entity>> members;
    for (const Entity assignment : part_.source->file.all("IfcRelAssignsToGroup")) {
      const Entity group = assignment["RelatingGroup"].entityIfAny();
      if (!group.is("IfcZone")) continue;
      for (const Entity member : referents(assignment["RelatedObjects"], diagnostics_)) {
        members[group.id()].push_back(member);
      }
    }
    std::vector<Zone>& zones = part_.model.zones;
    for (const Entity zone : part_.source->file.all("IfcZone")) {
      zones.push_back({std::make_shared<Identity>(readIdentity(zone, part_.source, diagnostics_)),
                       spacesIn(zone, members)});
    }
    std::stable_sort(zones.begin(), zones.end(), [](const Zone& a, const Zone& b) {
      return a.identity->guid < b.identity->guid;
    });
  }

 private:
  using Numbered = std::pair<std::uint64_t, ElementId>;  ///< With the id of its product.

  Element& element(ElementId id) { return part_.model.elements[id]; }

  [[nodiscard]] ElementId idOf(Entity product) const {
    const auto found = std::ranges::lower_bound(ids_, product.id(), {}, &Numbered::first);
    return found != ids_.end() && found->first == product.id() ? found->second : ElementId();
  }

  /// An index that refers to nothing is the greatest.
  static void offer(ElementId& link, ElementId candidate) { link = std::min(link, candidate); }

  bool isOpening(ElementId id) {
    const Entity product = part_.products[id];
    if (product.is("IfcFeatureElementSubtraction") || !product.isKnown()) return true;
    diagnostics_.push_back({Outcome::Skipped, "broken-entity",
                            product.where() + ": is used as an opening, but is none",
                            element(id).identity->guid});
    return false;
  }

  template <class Visit>
  void forPairs(std::string_view type, std::string_view relating, std::string_view related,
                const Visit& visit) {
    using Pair = std::pair<ElementId, ElementId>;
    const std::vector<Relationship> all =
        readRelationships(part_.source->file, type, relating, related);
    for (const Relationship& each : all) append(diagnostics_, each.diagnostics);
    const auto addPairs = [&](std::size_t i, std::vector<Pair>& pairs) {
      const ElementId first = all[i].relating.empty() ? ElementId() : idOf(all[i].relating.front());
      for (const Entity below : all[i].related) {
        if (const ElementId second = idOf(below); first && second)
          pairs.emplace_back(first, second);
      }
    };
    for (const auto& [first, second] : parallelGather<Pair>(all.size(), Grain::Single, addPairs)) {
      visit(first, second);
    }
  }

  /// Those of the zones within it too.
  std::vector<ElementId> spacesIn(Entity zone,
                                  std::map<std::uint64_t, std::vector<Entity>>& members) const {
    std::set<ElementId> spaces;
    std::set<std::uint64_t> seen{zone.id()};
    for (std::vector<Entity> pending{zone}; !pending.empty();) {
      const std::vector<Entity>& inside = members[pending.back().id()];
      pending.pop_back();
      for (const Entity member : inside) {
        if (member.is("IfcSpace")) spaces.insert(idOf(member));
        if (member.is("IfcZone") && seen.insert(member.id()).second) pending.push_back(member);
      }
    }
    return {spaces.begin(), spaces.end()};
  }

  Part& part_;
  Diagnostics& diagnostics_;
  std::vector<Numbered> ids_;  ///< Sorted.
};

}  // namespace

void linkElements(Part& part, Diagnostics& diagnostics) {
  Linker linker(part, diagnostics);
  linker.linkElements();
  linker.readZones();
}

std::vector<std::vector<ElementId>> breakCycles(Part& part, Diagnostics& diagnostics) {
  constexpr int kUnseen = -2;
  constexpr int kOnPath = -1;
  auto& elements = part.model.elements;
  Table<ElementId, int> depths(elements.size(), kUnseen);
  std::vector<std::vector<ElementId>> generations;

  const auto finish = [&](ElementId id) {
    int depth = 0;
    for (const auto member : kLinks) {
      ElementId& above = elements[id].*member;
      if (!above) continue;
      if (depths[above] != kOnPath && depths[above] < kMaxNesting) {
        depth = std::max(depth, depths[above] + 1);
        continue;
      }
      diagnostics.push_back(
          {Outcome::Repaired, "relationship-cycle",
           fmt::format("{}: its link to {} {}, and is cut", part.products[id].where(),
                       part.products[above].label(),
                       depths[above] == kOnPath ? "closes a cycle" : "nests too deeply"),
           elements[id].identity->guid});
      above = {};
    }
    depths[id] = depth;
    if (depth == std::ssize(generations)) generations.emplace_back();
    generations[depth].push_back(id);
  };

  // Depth first, on a stack of our own: a chain may be as long as the file.
  std::vector<ElementId> path;
  for (const ElementId start : elements.ids()) {
    if (depths[start] == kUnseen) path.push_back(start);
    while (!path.empty()) {
      const Element& element = elements[path.back()];
      depths[path.back()] = kOnPath;
      const auto* unseen = std::find_if(kLinks.begin(), kLinks.end(), [&](auto member) {
        return element.*member && depths[element.*member] == kUnseen;
      });
      if (unseen != kLinks.end()) {
        path.push_back(element.**unseen);
      } else {
        finish(path.back());
        path.pop_back();
      }
    }
  }
  return generations;
}

}  // namespace cityshell::ifc
