#pragma once

#include "adapters/input/step/encoding.h"
#include "adapters/input/step/limits.h"
#include "adapters/input/step/store.h"

namespace cityshell::step {

struct ScanOptions {
  std::size_t maxEntities = kMaxEntities;
  /// About this much text is one task. It has no bearing on the result.
  std::size_t stretchBytes = std::size_t{256} << 10U;
};

/// Finds the statements of `store.text`, on all threads, and fills `header` and `records` in the
/// order of the text, and the names of `types` as written. Each string goes to `vote`. Throws
/// InputError if the text is cut short or beyond a limit.
void scan(Store& store, EncodingVote& vote, const ScanOptions& options = {});

}  // namespace cityshell::step
