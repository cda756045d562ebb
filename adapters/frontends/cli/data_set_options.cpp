#include "adapters/frontends/cli/data_set_options.h"

namespace cityshell::cli {

void declareDataSet(Arguments& arguments, const std::string& update, data_set::Options& options) {
  arguments.each(
      "--update", update, [&](const std::string& text) { options.updates.push_back(text); },
      "The buildingID or gml:id of the building to update, or none (default: find it)");
  arguments.each(
      "--resources", "DIR", [&](const std::string& folder) { options.resources.push_back(folder); },
      "Copy the code lists and schemas that the data set uses from here. May be repeated");
}

}  // namespace cityshell::cli
