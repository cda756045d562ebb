#include "adapters/operations/positioning.h"

#include "kernel/base/error.h"

namespace cityshell {
namespace {

std::optional<Vec3> pointOn(const Element& element) {
  try {
    for (const Polyhedron& polyhedron : facet(element.body->body)) {
      if (!polyhedron.faces.empty()) return bounds(polyhedron.faces).centre();
    }
  } catch (const GeometryError&) {
    // Another element will do. This one is reported when the conversion needs it.
  }
  return {};
}

Vec3 anchorOf(const SourceModel& source) {
  // Terrain and stray objects may lie anywhere, so a wall is asked first.
  for (const bool wallsOnly : {true, false}) {
    for (const Element& element : source.elements) {
      if (!element.body.exists() || (wallsOnly && element.role != Role::Wall)) continue;
      if (const std::optional<Vec3> point = pointOn(element)) return *point;
    }
  }
  return {};
}

}  // namespace

crs::Frame frameOf(const SourceModel& source, const crs::Position& position,
                   Diagnostics& diagnostics) {
  return crs::place(
      source.georeference, position, [&] { return anchorOf(source); }, diagnostics);
}

}  // namespace cityshell
