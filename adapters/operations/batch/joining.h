#pragma once

#include <span>

#include "adapters/operations/batch/batch.h"

namespace cityshell::batch {

/// Throws UsageError for an update that starts with no project's name.
void checkUpdates(const BatchOptions& options, std::span<const Project> projects);

/// Adds the converted projects to the data set in the output folder, in order, but for those that
/// are in it as they are now. One that cannot be added fails. Completes their results and reports,
/// and returns what concerns the data set as a whole.
Diagnostics joinDataSet(const BatchOptions& options, const ResultFolder& folder,
                        std::span<Result> results);

}  // namespace cityshell::batch
