#pragma once

#include <optional>

#include "kernel/model/source_model.h"

namespace cityshell::crs {

/// A local point on the geometry of `source`, for which one body is built. Nothing if it has none.
std::optional<Vec3> anchorOf(const SourceModel& source);

}  // namespace cityshell::crs
