#include "adapters/input/ifc/tunnel/segments.h"

#include <algorithm>
#include <map>

#include "adapters/input/ifc/tunnel/mending.h"

namespace cityshell::ifc {
namespace {

using Connections = std::multimap<ElementId, ElementId>;

Connections readConnections(const Part& part) {
  std::map<std::uint64_t, ElementId> ids;
  for (const ElementId id : part.products.ids()) ids[part.products[id].id()] = id;
  Connections connections;
  for (const step::Entity relation : part.source->file.all("IfcRelConnectsElements")) {
    const step::Entity from = relation["RelatingElement"].entityIfAny();
    const step::Entity to = relation["RelatedElement"].entityIfAny();
    if (from && to && ids.contains(from.id()) && ids.contains(to.id())) {
      connections.emplace(ids[from.id()], ids[to.id()]);
    }
  }
  return connections;
}

/// From the key on, along the connections as far as they lead.
void sortByConnections(std::vector<ElementId>& ring, const SourceModel& model,
                       const Connections& connections) {
  std::stable_partition(ring.begin(), ring.end(), [&](ElementId id) {
    return segmentKindOf(*model.elements[id].identity) == "K";
  });
  for (auto placed = ring.begin(); placed + 1 != ring.end(); ++placed) {
    const auto links = connections.equal_range(*placed);
    const auto next = std::find_first_of(placed + 1, ring.end(), links.first, links.second,
                                         [](ElementId id, auto link) { return id == link.second; });
    if (next != ring.end()) std::rotate(placed + 1, next, next + 1);
  }
}

void describe(SourceModel& model, const Connections& connections) {
  std::map<ElementId, std::vector<ElementId>> neighbours;
  for (const auto& [from, to] : connections) {
    neighbours[from].push_back(to);
    neighbours[to].push_back(from);
  }
  for (const ElementId id : model.elements.ids()) {
    Element& element = model.elements[id];
    if (element.role != Role::Segment) continue;
    auto identity = std::make_shared<Identity>(*element.identity);
    if (const std::string_view kind = segmentKindOf(*identity); !kind.empty()) {
      identity->attributes["SegmentKind"] = std::string(kind);
    }
    std::string guids;
    std::sort(neighbours[id].begin(), neighbours[id].end());
    for (const ElementId other : neighbours[id]) {
      guids += (guids.empty() ? "" : " ") + model.elements[other].identity->guid;
    }
    if (!guids.empty()) identity->attributes["ConnectsTo"] = guids;
    element.identity = std::move(identity);
  }
}

/// Empty unless all segments of the ring state their sizes.
SourceRing sourceRing(const Part& part, ElementId ring, const std::vector<ElementId>& ids) {
  const auto& elements = part.model.elements;
  SourceRing segments;
  for (const ElementId id : ids) {
    const auto stated = readStatedSegment(*elements[id].identity, *elements[ring].identity);
    if (!stated) return {};
    segments.push_back(
        {id, elements[id].identity->guid, *stated, part.products[id], elements[id].body});
  }
  return segments;
}

}  // namespace

void readSegments(Part& part, Diagnostics& diagnostics) {
  SourceModel& model = part.model;
  std::map<ElementId, std::vector<ElementId>> rings;
  for (const ElementId id : model.elements.ids()) {
    if (model.elements[id].role != Role::Segment) continue;
    if (const ElementId ring = model.ancestor(id, Role::SegmentRing)) rings[ring].push_back(id);
  }
  if (!rings.empty()) {
    const Connections connections = readConnections(part);
    describe(model, connections);
    std::vector<SourceRing> stated;
    for (auto& [ring, ids] : rings) {
      sortByConnections(ids, model, connections);
      if (SourceRing one = sourceRing(part, ring, ids); !one.empty())
        stated.push_back(std::move(one));
    }
    deferMending(std::move(stated), part.shapes, model);
  }

  std::vector<bool> hasParts(model.elements.size());
  for (const Element& element : model.elements) {
    for (const ElementId above : {element.whole, element.container}) {
      if (above) hasParts[above.value()] = true;
    }
  }
  for (const ElementId id : part.products.ids()) {
    const Element& element = model.elements[id];
    const bool isWall = element.role == Role::Segment || element.role == Role::Lining ||
                        element.role == Role::SegmentRing ||
                        part.products[id].is("IfcStSecondaryLining");
    if (!isWall || element.body.exists() || hasParts[id.value()]) continue;
    diagnostics.push_back(
        {Outcome::Skipped, "no-body",
         part.products[id].where() + ": has no body, and none can be made from its attributes",
         element.identity->guid});
  }
}

}  // namespace cityshell::ifc
