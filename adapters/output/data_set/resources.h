#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "adapters/output/data_set/catalogue.h"
#include "kernel/base/diagnostic.h"

namespace cityshell::data_set {

/// The small files that are to be written, by path.
using Attachments = std::map<fs::path, std::string>;

/// What is attached for `path`, or else the file that is there, if any.
std::optional<std::string> contentOf(const fs::path& path, const Attachments& attachments);

/// Attaches a code list of cityshell's own. A list of that name only gains the codes that it lacks.
void attachCodeList(const fs::path& path, const std::string& list, Attachments& attachments);

/// Attaches the code lists and schemas that the files with converted features refer to and the data
/// set lacks, from anywhere in `folders`. One that it has may hold the city's own codes, and stays.
/// Those that are not found give a warning.
void attachResources(Catalogue& catalogue, const std::vector<std::string>& folders,
                     Attachments& attachments, Diagnostics& diagnostics);

}  // namespace cityshell::data_set
