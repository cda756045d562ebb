#pragma once

#include "algorithms/accuracy/accuracy.h"

namespace cityshell::accuracy {

using SpacesOfRooms = std::map<CityFile::FeatureId, IdentityPtr>;

/// Pairs each room with the space whose guid it bears, or else the one that fills the same box, and
/// fills in the members of `result` that concern rooms. Returns the pairs.
SpacesOfRooms compareRooms(const SourceModel& source, const CityFile& model, Accuracy& result,
                           Diagnostics& diagnostics);

}  // namespace cityshell::accuracy
