#pragma once

#include <string>

#include "adapters/frontends/cli/command.h"
#include "adapters/operations/convert.h"

namespace cityshell::cli {

/// --update and --resources. `update` is the form of the first one's value.
void declareDataSet(Arguments& arguments, const std::string& update, data_set::Options& options);

}  // namespace cityshell::cli
