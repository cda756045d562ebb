#pragma once

#include <vector>

#include "kernel/model/feature_parts.h"

namespace cityshell {

/// A segment of a tunnel's ring, a length of its lining, or a wall of a shaft.
struct LiningPiece {
  IdentityPtr source;
  IdentityPtr ring;                 ///< May be null.
  Solid solid{};                    ///< Its surfaces' kinds mean nothing.
  std::vector<Polygon> polygons{};  ///< Instead, where its body is not one solid.
};

/// A tunnel, or a shaft.
struct Tunnel {
  IdentityPtr source;
  /// One for each unbroken length of one section. With more than one, each is a tunnel part.
  std::vector<Exterior> parts{};
  std::vector<Solid> hollows{};  ///< LOD4
  std::vector<Fixture> fixtures{};
  std::vector<LiningPiece> pieces{};  ///< LOD4.2
  Use use{};
  std::vector<Relative> relatives{};
};

}  // namespace cityshell
