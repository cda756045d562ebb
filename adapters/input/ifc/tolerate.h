#pragma once

#include <string>

#include "kernel/base/diagnostic.h"
#include "kernel/base/error.h"

namespace cityshell::ifc {

/// Calls `read`. A broken entity then costs only what `read` had left to do, and is a diagnostic of
/// the element `guid`.
template <class Read>
void tolerate(Diagnostics& diagnostics, const Read& read, const std::string& guid = {}) {
  try {
    read();
  } catch (const InputError& error) {
    diagnostics.push_back({Outcome::Skipped, "broken-entity", error.what(), guid});
  }
}

}  // namespace cityshell::ifc
