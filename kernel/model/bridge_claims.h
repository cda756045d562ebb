#pragma once

namespace cityshell {

/// How something carries a bridge's load.
enum class BridgeFunction {
  Deck,
  Girder,
  Truss,
  Arch,
  Cable,
  Pylon,
  Bearing,
  Pier,
  Abutment,
  Foundation,
  Other,
};

/// What the source says of an element's place in a bridge, or on a road or railway.
struct BridgeClaims {
  enum class Kind {
    Unstated,
    Structure,
    Installation,
    Way,  ///< It belongs to a road or railway, whatever carries that.
  };

  Kind kind = Kind::Unstated;
  BridgeFunction function = BridgeFunction::Other;  ///< Of the structure.
  bool isCalledBridge = false;  ///< Of a building or facility: it or its project has such a name.
};

}  // namespace cityshell
