#pragma once

#include <string>

#include "adapters/output/tiles/content.h"
#include "adapters/output/tiles/tile.h"

namespace cityshell::tiles {

/// Stands for a number that a feature does not have.
inline constexpr double kNoNumber = -1e300;

/// Binary glTF with EXT_mesh_features and EXT_structural_metadata. The first set of feature ids is
/// that of the objects. \pre There is a facet.
std::string encode(const Content& content);

/// The JSON of a tileset. `folder` goes before the name of each content.
std::string encode(const Tile& root, std::string_view folder);

}  // namespace cityshell::tiles
