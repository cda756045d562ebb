#include "adapters/operations/positioning.h"

#include "adapters/crs/anchor.h"

namespace cityshell {

crs::Frame frameOf(const SourceModel& source, const crs::Position& position,
                   Diagnostics& diagnostics) {
  return crs::place(
      source.georeference, position, [&] { return crs::anchorOf(source).value_or(Vec3{}); },
      diagnostics);
}

}  // namespace cityshell
