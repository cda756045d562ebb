#pragma once

#include <map>
#include <span>
#include <string>

#include "adapters/output/citygml/write_citygml.h"

namespace cityshell::citygml::plateau {

/// The third-level mesh of JIS X 0410 that holds the largest share of an outline, given in
/// longitude and latitude. Shares are compared to 0.01 m2, and a tie goes to the lower code. Throws
/// InputError outside the grid. \pre The outline is not empty.
std::string meshCode(std::span<const Polygon> outline);

/// The files of a data set by their paths in it: "udx/bldg/53394662_bldg_6697.gml". Each holds one
/// theme: buildings, tunnels, bridges, or site objects, which are all generic ones.
std::map<std::string, Selection> filesOf(const CityModel& model);

}  // namespace cityshell::citygml::plateau
