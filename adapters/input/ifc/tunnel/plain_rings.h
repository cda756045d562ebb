#pragma once

#include "adapters/input/ifc/part.h"

namespace cityshell::ifc {

/// Finds the rings of a file whose schema has none: revolved proxies, and segments in no ring,
/// that close a circle about one axis. Then puts each ring and lining that is in no tunnel or shaft
/// into a tunnel. The rings and tunnels that it adds have no class, and their first piece's entity.
void recogniseTunnels(Part& part, Diagnostics& diagnostics);

}  // namespace cityshell::ifc
