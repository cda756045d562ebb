#pragma once

#include <span>
#include <vector>

#include "adapters/input/ifc/geometry/alignments.h"
#include "kernel/alignment/loft.h"

namespace cityshell::ifc::geometry {

/// The cross sections of a sectioned solid or surface, and more between them, so that each tagged
/// point follows the IfcOffsetCurveByDistances of its tag. A guide that cannot be followed is
/// reported. \pre There is one of `profiles` for each section.
std::vector<alignment::CrossSection> followGuides(Entity item, std::span<const Entity> profiles,
                                                  std::vector<alignment::CrossSection> sections,
                                                  Reading& reading);

}  // namespace cityshell::ifc::geometry
