#pragma once

#include "kernel/model/source_model.h"

namespace cityshell {

/// The shaft that `id` is or is in, or else the outermost tunnel, or nothing.
inline ElementId tunnelOrShaftOf(const SourceModel& source, ElementId id) {
  if (source.elements[id].role == Role::Shaft) return id;
  if (const ElementId shaft = source.ancestor(id, Role::Shaft)) return shaft;
  while (const ElementId tunnel = source.ancestor(id, Role::Tunnel)) id = tunnel;
  return source.elements[id].role == Role::Tunnel ? id : ElementId();
}

}  // namespace cityshell
