#pragma once

#include <optional>
#include <string>

namespace cityshell::crs {

/// What took a model from its own reference system to another.
struct Operation {
  std::string name;                  ///< As PROJ gives it, with " + " between the steps.
  std::optional<double> accuracy{};  ///< Metres, as EPSG states it. Zero on one datum.
};

}  // namespace cityshell::crs
