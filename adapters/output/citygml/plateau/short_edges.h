#pragma once

#include "kernel/base/diagnostic.h"
#include "kernel/model/city_model.h"

namespace cityshell::citygml::plateau {

/// The check L07 wants vertices 1 cm apart in all but buildings. Welds the closer ones of site
/// objects, of the fixtures of tunnels, and of the elements and fixtures of bridges.
/// \pre `model` is in the local frame.
void weldShortEdges(CityModel& model, Diagnostics& diagnostics);

}  // namespace cityshell::citygml::plateau
