#pragma once

#include <vector>

#include "kernel/geometry/polygon.h"
#include "kernel/model/identity.h"

namespace cityshell {

/// Something outside any building, as loose polygons.
struct SiteObject {
  enum class Kind {
    Land,
    Relief,  ///< Triangles that face up.
    Generic,
    OutdoorSpace,  ///< Its floor.
    Lining,        ///< A piece of a tunnel that has no place in the tunnel itself.
  };

  Kind kind = Kind::Generic;
  IdentityPtr source;
  std::vector<Polygon> polygons;
};

}  // namespace cityshell
