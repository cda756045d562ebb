#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cityshell/options.h"
#include "cityshell/source.h"

namespace cityshell::v1 {

struct ValidateOptions {
  bool plateau = false;  ///< Add PLATEAU's quality checks.
  /// The IFC files that the model was made from, for PLATEAU's counts of buildings and rooms.
  std::vector<std::filesystem::path> sources{};
};

/// The geometric validity of any CityGML or CityJSON file, as `cityshell validate --json` prints
/// it. With `plateau`, it may be the folder of a data set. Throws InputError or UsageError.
CITYSHELL_EXPORT std::string validationJson(const std::filesystem::path& cityFile,
                                            const ValidateOptions& options = {});

struct CompareOptions {
  Placement placement{};  ///< As it was when the file was made.
};

/// The accuracy of such a file against its source, as `cityshell compare --json` prints it. Throws
/// InputError or UsageError.
CITYSHELL_EXPORT std::string comparisonJson(const Source& source,
                                            const std::filesystem::path& cityFile,
                                            const CompareOptions& options = {});

}  // namespace cityshell::v1
