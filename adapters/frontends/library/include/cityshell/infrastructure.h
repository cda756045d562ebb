#pragma once

#include <string>
#include <vector>

#include "cityshell/building.h"

// What a model holds beside its buildings. A level that was not asked for is empty.

namespace cityshell::v1 {

/// A tunnel or a shaft. It has a solid for each unbroken length of one section.
struct Tunnel {
  Element element{};
  std::vector<Polygon> footprint{};  ///< LOD0
  std::vector<Solid> lod1{}, lod2{};
  std::vector<Solid> shells{};   ///< LOD3 and LOD4
  std::vector<Solid> hollows{};  ///< LOD4
  std::vector<ElementShape> installations{}, furniture{};
  std::vector<ElementShape> constructiveElements{};  ///< LOD4.2: its segments and linings.
};

/// Something that carries a bridge's load.
struct BridgeElement {
  std::string function{};  ///< As it is written: "deck", "pier".
  std::vector<Polygon> lod2{};
  ElementShape shape{};  ///< Its polygons are LOD3.
};

struct Bridge {
  Element element{};
  std::vector<Polygon> footprint{};  ///< LOD0
  std::vector<Solid> lod1{};         ///< One for each piece of its plan.
  std::vector<Solid> lod2{};         ///< The superstructure. The elements have the rest.
  std::vector<BridgeElement> constructiveElements{};
  std::vector<ElementShape> installations{};
};

/// Something that belongs to no building, tunnel or bridge.
struct SiteObject {
  enum class Kind {
    Land,
    Relief,        ///< A boundary in the ground, as triangles that face up.
    OutdoorSpace,  ///< Its floor.
    Generic,
  };

  Kind kind = Kind::Generic;
  Element element{};
  std::vector<Polygon> polygons{};
};

}  // namespace cityshell::v1
