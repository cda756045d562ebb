#pragma once

#include <span>
#include <vector>

#include "kernel/alignment/alignment.h"

namespace cityshell::alignment {

/// A smooth part of an alignment, within the span between two sections.
struct Leg {
  std::size_t span = 0;
  double fromShare = 0, toShare = 1;  ///< Of the span.
  /// By the fraction of the leg. The frames at its ends are mitred, and are those of its
  /// neighbours.
  std::function<Transform(double)> frameAt;

  [[nodiscard]] double shareAt(double fraction) const {
    return std::lerp(fromShare, toShare, fraction);
  }
};

/// The legs of `path` between `stations`, with `origin` taken from their frames. Throws
/// GeometryError. \pre There are two stations or more, and they rise.
std::vector<Leg> legsOf(const Alignment& path, std::span<const double> stations, Vec3 origin);

}  // namespace cityshell::alignment
