#pragma once

#include <cstdint>
#include <vector>

#include "kernel/geometry/triangulation.h"
#include "kernel/model/identity.h"

namespace cityshell::tiles {

/// The attributes of a feature.
using Row = std::vector<Property>;

/// The name of the attribute that holds a feature's property sets, as JSON.
inline constexpr const char* kPropertySets = "propertySets";

/// What one tile shows.
struct Content {
  struct Facet {
    Triangle corners;                       ///< Earth-centred.
    std::uint32_t material = 0;             ///< In scene::kMaterials.
    std::uint32_t object = 0, surface = 0;  ///< In the tables. `surface` only if there are any.
  };

  std::vector<Facet> facets{};
  std::vector<Row> objects{};   ///< Buildings, rooms, installations and the like.
  std::vector<Row> surfaces{};  ///< Their walls, roofs, windows and so on. May be empty.
};

// These are for the distance. They leave out the surfaces and the property sets.

void addAsDistant(const Content& more, Content& all);

/// The corners in each cube of `cell` metres become one (Rossignac and Borrel, 1993). It may leave
/// nothing.
Content clustered(const Content& content, double cell);

/// Leaves out the smallest objects until there are at most `most` facets, but keeps the largest.
/// Returns the size of the largest that is left out, in metres.
double thinOut(Content& content, std::size_t most);

}  // namespace cityshell::tiles
