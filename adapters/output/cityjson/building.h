#pragma once

#include "adapters/output/cityjson/object_writer.h"
#include "adapters/output/writing/feature_ids.h"

namespace cityshell::cityjson {

/// A building and all that belongs to it, as a tree: building, storey, room, fixture. Each hangs
/// on the nearest of these that it is in. Zones are groups of rooms beside the tree.
void writeBuilding(const Building& building, const BuildingFacts& facts, const BuildingIds& ids,
                   ObjectWriter& out);

}  // namespace cityshell::cityjson
