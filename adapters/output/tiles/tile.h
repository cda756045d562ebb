#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <vector>

#include "kernel/geometry/box.h"

// A place is a longitude and a latitude in degrees, and metres above the ellipsoid of WGS 84.

namespace cityshell::tiles {

/// A node of a tileset's tree.
struct Tile {
  Box region;  ///< The places of its content, and of all below it.
  /// m. Its children are shown once this is 16 pixels on the screen, by the default of most
  /// viewers.
  double error = 0;
  std::string content{};  ///< The name of a file: glTF, or a further tileset.
  std::vector<Tile> children{};
  bool childrenAdd = false;  ///< Or else they replace its content.
  bool isGroup = false;      ///< It stands for several objects, which are below it.
};

/// The error of a block model, as a share of its size. It gives way at 48 pixels across, where
/// roofs and windows start to show.
inline constexpr double kBlockError = 1.0 / 3;

/// In metres from the centre of the earth, as EPSG:4978 has them.
Vec3 earthCentred(Vec3 place);

/// In metres to the east, to the north and up.
Vec3 sizeOf(const Box& region);

/// Sorts things that have a `region` along their longest extent, and returns the two halves.
template <class T>
std::array<std::span<T>, 2> halve(std::span<T> items) {
  Box centres;
  for (const T& item : items) centres.add(item.region.centre());
  const Vec3 size = sizeOf(centres);
  const int axis = size.z > std::max(size.x, size.y) ? 2 : size.y > size.x ? 1 : 0;
  std::ranges::stable_sort(items, {}, [axis](const T& item) { return item.region.centre()[axis]; });
  return {items.first(items.size() / 2), items.subspan(items.size() / 2)};
}

}  // namespace cityshell::tiles
