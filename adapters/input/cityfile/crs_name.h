#pragma once

#include <optional>
#include <string_view>

namespace cityshell::cityfile {

/// What the name of a reference system says.
struct CrsName {
  int horizontal = 0;      ///< Its EPSG code, which may itself be of a compound system.
  int vertical = 0;        ///< The EPSG code of a second part. Zero if there is none.
  bool eastFirst = false;  ///< The spelling puts east first, whatever the register says.

  bool operator==(const CrsName&) const = default;
};

/// Reads the short forms ("EPSG:25832+5783"), OGC's URNs and URLs, single or compound, the URL of
/// GML 2, CRS84, and the URNs of the German survey. Nothing for any other name.
std::optional<CrsName> parseCrsName(std::string_view name);

}  // namespace cityshell::cityfile
