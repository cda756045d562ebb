#pragma once

#include "algorithms/shell/shell.h"

namespace cityshell {

/// What was decided, closed, lost or left out on the way to `shell`. Places are in the own frame,
/// and what a message asks the user to type is in the local one.
void reportShell(const Shell& shell, const ShellInput& input, const OwnFrame& frame,
                 Diagnostics& diagnostics);

}  // namespace cityshell
