#pragma once

#include <optional>
#include <string>

#include "kernel/base/diagnostic.h"

namespace cityshell::data_set {

/// A warning if `place`, a longitude and latitude, is outside the box around the city's
/// prefecture. \pre The code is well-formed.
std::optional<Diagnostic> doubtCityCode(const std::string& cityCode, Vec3 place);

}  // namespace cityshell::data_set
