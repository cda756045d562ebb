#pragma once

#include <functional>
#include <optional>

#include "adapters/crs/operation.h"
#include "adapters/crs/proj.h"
#include "kernel/base/diagnostic.h"

namespace cityshell::crs {

/// The way from a map to another reference system. Points are in the order of memory and in each
/// system's unit, with heights in metres. Any thread may call the functions. They give no finite
/// numbers for a point that is off either system.
struct Passage {
  std::function<Vec3(Vec3)> forward = [](Vec3 point) { return point; };
  std::function<Vec3(Vec3)> backward = [](Vec3 point) { return point; };
  std::optional<Operation> operation{};  ///< Nothing, if the points stay as they are.
};

/// What stands in where PROJ has no way for the source's own heights.
enum class Geoid {
  None,
  Global,  ///< EGM96, which is within a few metres of any country's sea level. Only to WGS 84.
};

/// By the best operations that hold at `point` of `from`, which are reported with their accuracy.
/// Heights are shifted if both systems state theirs and PROJ can; otherwise they stay, with a
/// warning if they differ. Throws InputError if there is no way at all.
Passage findPassage(const Proj& proj, const Definition& from, const Definition& to, Vec3 point,
                    Diagnostics& diagnostics, Geoid geoid = Geoid::None);

}  // namespace cityshell::crs
