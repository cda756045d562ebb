#pragma once

namespace cityshell {

/// What LOD4 holds: rooms; also indoor stairs, ramps, lifts and columns; also everything else.
enum class Interior { None, Lod40, Lod41, Lod42 };

/// PLATEAU's size thresholds for LOD3. The last keeps everything.
enum class Detail { Lod30, Lod31, Lod32, Lod33 };

/// The levels of detail that a model holds.
struct Lods {
  bool lod0 = false, lod1 = false, lod2 = false, lod3 = true;
  Interior lod4 = Interior::Lod41;

  /// LOD4 holds all of LOD3.
  [[nodiscard]] bool showShell() const { return lod3 || lod4 != Interior::None; }
};

}  // namespace cityshell
