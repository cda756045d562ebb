#pragma once

#include <optional>

#include "algorithms/accuracy/room_accuracy.h"

namespace cityshell::accuracy {

/// Holds what the surfaces of rooms say is `beyond` them against the source's space boundaries.
/// Nothing if either side says nothing.
std::optional<BoundaryAccuracy> compareBoundaries(const SourceModel& source, const CityFile& model,
                                                  const SpacesOfRooms& spaces,
                                                  Diagnostics& diagnostics);

}  // namespace cityshell::accuracy
