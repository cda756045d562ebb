#pragma once

#include <vector>

#include "kernel/model/bridge_claims.h"
#include "kernel/model/feature_parts.h"

namespace cityshell {

/// Something that carries a bridge's load. Any of its shapes may be empty, and the kinds of their
/// surfaces mean nothing.
struct BridgeElement {
  BridgeFunction function = BridgeFunction::Other;
  IdentityPtr source;
  IdentityPtr part{};  ///< The spatial part or assembly that it is in, such as a pier. May be null.
  Solid lod2{};
  Solid solid{};                        ///< LOD3
  std::vector<Polygon> polygons{};      ///< Instead, where its body is not one solid.
  std::vector<Polygon> lod2Polygons{};  ///< Likewise, instead of `lod2`.
};

struct Bridge {
  IdentityPtr source;
  /// One for each piece of its plan. With more than one, each is a bridge part. Their `lod2` is the
  /// superstructure, and they have no `shell`: LOD3 is in the elements and fixtures.
  std::vector<Exterior> parts{};
  std::vector<BridgeElement> elements{};
  std::vector<Fixture> fixtures{};  ///< LOD3. All are outer installations.
  Use use{};
  std::vector<Relative> relatives{};
};

}  // namespace cityshell
