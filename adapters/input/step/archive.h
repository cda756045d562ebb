#pragma once

#include <string>
#include <string_view>

#include "adapters/input/step/bytes.h"

namespace cityshell::step {

/// The one IFC file in a zip archive called `name`. Throws InputError.
Bytes unzip(std::string_view archive, const std::string& name);

}  // namespace cityshell::step
