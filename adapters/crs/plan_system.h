#pragma once

#include <string>

namespace cityshell::crs {

/// A reference system of two dimensions, as a GIS file spells it out.
struct PlanSystem {
  int epsg = 0;
  std::string title;
  std::string wellKnownText;  ///< Version 1, unless that cannot express it.
};

/// The system `epsg` without its heights. One that PROJ does not know keeps its code, and is
/// defined as a plane in metres. Loads PROJ.
PlanSystem planSystemOf(int epsg);

}  // namespace cityshell::crs
