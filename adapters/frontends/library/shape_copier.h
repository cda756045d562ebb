#pragma once

#include <map>
#include <span>
#include <vector>

#include "adapters/frontends/library/features.h"

namespace cityshell::v1 {

/// Adds copies of `polygons` to `copies`.
void copyTo(std::span<const cityshell::Polygon> polygons, std::vector<Polygon>& copies);

/// Copies the geometry of a rounded draft, and measures it in metres. Nothing that it gives refers
/// to a room.
class ShapeCopier {
 public:
  explicit ShapeCopier(const RoundedDraft& rounded);

  /// \pre `solid` is one of the draft's, and not empty.
  [[nodiscard]] Solid copy(const cityshell::Solid& solid) const;
  /// Of each volume that has that level.
  [[nodiscard]] std::vector<Solid> copy(std::span<const Exterior> volumes,
                                        cityshell::Solid Exterior::*level) const;
  [[nodiscard]] ElementShape copy(const Fixture& fixture) const;
  /// Of a constructive element that has either a solid or loose polygons.
  [[nodiscard]] ElementShape copy(const IdentityPtr& source, const cityshell::Solid& solid,
                                  std::span<const cityshell::Polygon> loose) const;

 private:
  [[nodiscard]] std::vector<cityshell::Polygon> inMetres(
      std::vector<cityshell::Polygon> polygons) const;

  Transform toMetres_;
  std::map<const cityshell::Solid*, std::vector<int>> faults_;
};

}  // namespace cityshell::v1
