#pragma once

#include <string_view>

#include "adapters/input/mvd/audit.h"

namespace cityshell::mvd {

/// What the concepts agree on for the parts of an extrusion, a clipping, a faceted B-rep, a surface
/// model, a swept disk or a mapped item. A part of a type that they do not list is a warning.
void checkItem(Audit& audit, std::string_view rule, step::Entity item);

}  // namespace cityshell::mvd
