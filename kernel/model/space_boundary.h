#pragma once

#include <string>
#include <vector>

#include "kernel/base/diagnostic.h"
#include "kernel/geometry/polygon.h"

namespace cityshell {

/// A piece of a space's surface, and what the source's author says is on its other side. Objects
/// are named by their guids. No conversion uses it: it is there to be compared with.
struct SpaceBoundary {
  enum class Side {
    Unknown,
    Internal,
    External,  ///< Air, ground or water.
    Earth,
    Material,  ///< The end of a wall or the like: IFC's type 2b.
  };

  std::string guid;
  std::string space;
  std::string element{};     ///< Empty where none stands.
  std::string otherSpace{};  ///< That of the corresponding boundary, if it names one.
  Side side = Side::Unknown;
  /// Of a window or door. It may lie on the boundary of its wall, which need not have a hole.
  bool isFiller = false;
  std::vector<Polygon> polygons{};  ///< In the local frame, facing either way. Empty if not given.
};

struct SpaceBoundaries {
  std::vector<SpaceBoundary> all;
  Diagnostics diagnostics;  ///< Of those that could not be read.
};

}  // namespace cityshell
