#include "algorithms/elements/element_shapes.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <exception>

#include "kernel/base/error.h"
#include "kernel/base/parallel.h"
#include "kernel/brep/items/item.h"

namespace cityshell {

ElementShapes::ElementShapes(const SourceModel& model, double chordTolerance)
    : model_(model),
      chordTolerance_(chordTolerance),
      uncut_(model.elements.size()),
      sealed_(model.elements.size()),
      finished_(model.elements.size()),
      openingOf_(model.elements.size()),
      fillersOf_(model.elements.size()) {
  parallelFor(uncut_.size(), Grain::Fine,
              [&](std::size_t i) { uncut_[ElementId(i)] = deferred(ElementId(i), {}); });
  matchFillers();
  parallelFor(uncut_.size(), Grain::Fine, [&](std::size_t i) {
    const ElementId id(i);
    std::vector<ElementId> all = element(id).openings;
    std::erase_if(all, [&](ElementId opening) { return element(opening).alreadyCut; });
    std::vector<ElementId> unfilled = all;
    std::erase_if(unfilled, [&](ElementId opening) { return !fillersOf_[opening].empty(); });
    sealed_[id] = unfilled.empty() ? uncut_[id] : deferred(id, unfilled);
    finished_[id] = unfilled == all ? sealed_[id] : deferred(id, all);
  });
}

// Each face is two blocks of memory, so freeing them all is worth the threads.
ElementShapes::~ElementShapes() {
  if (std::uncaught_exceptions() > 0) return;  // There may be no memory left for tasks.
  parallelFor(uncut_.size(), Grain::Coarse, [&](std::size_t i) {
    const ElementId id(i);
    uncut_[id] = sealed_[id] = finished_[id] = {};
  });
}

Lazy<ElementShapes::Made> ElementShapes::deferred(ElementId id,
                                                  std::vector<ElementId> openings) const {
  if (!element(id).body.exists()) return {};
  return Lazy<Made>([this, id, openings = std::move(openings)] {
    Made made;
    try {
      std::vector<Body> tools;
      tools.reserve(openings.size());
      for (const ElementId opening : openings) tools.push_back(element(opening).body->body);
      const Body& body = element(id).body->body;
      const Body cut = tools.empty() ? body : subtract(body, tools, made.diagnostics);
      made.shape = Shape(facet(cut, chordTolerance_));
      if (const double finest = finestTolerance(cut.instances()); finest > chordTolerance_) {
        made.diagnostics.push_back(
            {Outcome::Approximated, "coarse-facets",
             fmt::format("to limit their number, its facets keep within {:.0f} mm of its curved "
                         "faces",
                         std::ceil(finest * 1000))});
      }
    } catch (const GeometryError& error) {
      made.diagnostics.push_back({Outcome::Failed, "faceting-failed", error.what()});
    }
    for (Diagnostic& note : made.diagnostics) note.guid = element(id).identity->guid;
    return made;
  });
}

void ElementShapes::matchFillers() {
  std::vector<ElementId> loose;
  for (const ElementId id : model_.elements.ids()) {
    const Element& filler = element(id);
    if (filler.fills) {
      openingOf_[id] = filler.fills;
      fillersOf_[filler.fills].push_back(id);
    } else if ((filler.role == Role::Door || filler.role == Role::Window) && filler.body.exists()) {
      loose.push_back(id);
    }
  }
  if (loose.empty()) return;

  std::vector<ElementId> empty;
  for (const ElementId id : model_.elements.ids()) {
    if (element(id).role == Role::Opening && fillersOf_[id].empty()) empty.push_back(id);
  }
  const auto boundsOf = [&](ElementId id) { return uncut(id).bounds(); };
  const BoxTree openings(parallelMap(empty, boundsOf));
  const std::vector<Box> fillers = parallelMap(loose, boundsOf);
  for (std::size_t i = 0; i < loose.size(); ++i) {
    if (fillers[i].empty()) continue;
    const Vec3 centre = fillers[i].centre();
    for (const std::uint32_t index : openings.overlapping({centre, centre})) {
      // A door in a curtain wall stands in an opening that it is far from filling.
      constexpr double kLeastShare = 0.7;
      const Shape& opening = uncut(empty[index]);
      if (length(fillers[i].size()) < kLeastShare * length(opening.bounds().size())) continue;
      if (!opening.contains(centre)) continue;
      openingOf_[loose[i]] = empty[index];
      fillersOf_[empty[index]].push_back(loose[i]);
      break;
    }
  }
}

Diagnostics ElementShapes::diagnostics() const {
  Diagnostics all;
  for (const ElementId id : model_.elements.ids()) {
    std::vector<const Made*> seen;
    for (const Lazy<Made>* made : {&uncut_[id], &sealed_[id], &finished_[id]}) {
      if (!made->isMade() || std::count(seen.begin(), seen.end(), &**made) > 0) continue;
      seen.push_back(&**made);
      append(all, (*made)->diagnostics);
    }
  }
  return all;
}

}  // namespace cityshell
