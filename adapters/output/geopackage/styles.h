#pragma once

#include <string>
#include <string_view>

namespace cityshell::geopackage {

/// How QGIS draws the layer of that name at first, in its own format QML.
std::string styleOf(std::string_view layer);

}  // namespace cityshell::geopackage
