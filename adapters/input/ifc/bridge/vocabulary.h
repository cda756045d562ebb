#pragma once

#include <string_view>

#include "kernel/model/bridge_claims.h"

// The words for bridges and their parts in English, Japanese, German and Dutch.

namespace cityshell::ifc {

bool namesBridge(std::string_view name);

/// Unstated, if `name` has no such word.
BridgeClaims claimsOfName(std::string_view name);

}  // namespace cityshell::ifc
