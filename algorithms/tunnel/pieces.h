#pragma once

#include <functional>
#include <span>
#include <vector>

#include "kernel/model/source_model.h"

namespace cityshell::tunnel {

/// Facets elements on demand and keeps nothing, since a tunnel has tens of thousands.
struct Faceter {
  const SourceModel& source;
  double chordTolerance = kChordTolerance;

  /// With its openings cut. A failure is a diagnostic, and gives nothing.
  std::vector<Polyhedron> solids(ElementId id, Diagnostics& diagnostics) const;
  std::vector<Polygon> faces(std::span<const ElementId> ids, Diagnostics& diagnostics) const;
};

/// `task(i, diagnostics)` for each i in parallel, with the diagnostics joined in order.
void forEachNoting(std::size_t count, Diagnostics& diagnostics,
                   const std::function<void(std::size_t, Diagnostics&)>& task);

/// Elements that make one tube together.
struct Assembly {
  enum class Kind { Segments, Lining, Shaft };

  Kind kind = Kind::Segments;
  ElementId whole;  ///< The ring or the shaft, or else the only piece.
  std::vector<ElementId> pieces;
};

/// The elements with bodies of one tunnel or shaft.
struct Structure {
  ElementId id;
  std::vector<Assembly> assemblies;  ///< In the order of their names, with numbers by size.
  std::vector<ElementId> fittings;
};

/// Those with no elements too.
std::vector<Structure> findStructures(const SourceModel& source);

/// The temporary works and obstacles that have bodies.
std::vector<ElementId> extraneousElements(const SourceModel& source);

}  // namespace cityshell::tunnel
