#pragma once

#include "algorithms/openings/aperture.h"
#include "algorithms/solid/patchwork.h"

namespace cityshell {

/// Where a solid has the aperture's host.
enum class HostSide { Inside, Outside };

/// Gives each aperture's label to its section in the nearby surfaces that face through it. Where
/// two overlap, the later one shows.
void imprint(std::span<const Aperture* const> apertures, HostSide host, Patchwork& patchwork);

}  // namespace cityshell
