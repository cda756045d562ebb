#pragma once

#include <filesystem>

#include "adapters/output/tiles/content.h"
#include "adapters/output/tiles/tile.h"

// Reads back what `encode` wrote, and nothing else. Both throw InputError.

namespace cityshell::tiles {

/// Without its surfaces.
Content readContent(const std::filesystem::path& file);

/// The tiles that are no groups and have none but groups above them, each with all below it.
std::vector<Tile> readObjects(const std::filesystem::path& tileset);

}  // namespace cityshell::tiles
