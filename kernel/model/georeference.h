#pragma once

#include <optional>
#include <string>

#include "kernel/geometry/transform.h"

namespace cityshell {

/// Where the source says that its local frame lies on the earth. Any text may be empty.
struct Georeference {
  struct Map {
    std::string crs;              ///< As the source names it: "EPSG:6677".
    Transform toMap;              ///< Local metres to easting, northing and height in metres.
    std::string wellKnownText{};  ///< Defines the system, unless `crs` has a code.
    std::string verticalDatum{};  ///< A code or a name.
  };
  struct Site {
    double latitude = 0, longitude = 0;  ///< Degrees.
    double elevation = 0;                ///< Metres above sea level, or as `crs` has them.
    Vec3 origin;                         ///< The local point that they describe.
    /// The geographic system, named or defined as a map's is. With neither: WGS 84.
    std::string crs{}, wellKnownText{};
  };

  std::optional<Map> map;
  std::optional<Site> site;
  Vec2 north{0, 1};  ///< True north, in the local frame.
};

}  // namespace cityshell
