#pragma once

#include <filesystem>
#include <optional>

namespace cityshell::data_set {

/// What a conversion adds to: a data set, one file of a data set, or a file on its own.
struct Target {
  std::filesystem::path root{};  ///< Empty for a file on its own.
  std::filesystem::path file{};  ///< If it is given, no other city model changes.
};

/// The target that a file is, if it lies in a data set or holds published buildings. Any other is
/// an output like all others, and is replaced. Throws InputError or UsageError.
std::optional<Target> targetOf(const std::filesystem::path& file);

/// Throws UsageError if `root` is the folder udx of a data set, or a theme in that.
void refuseNesting(const std::filesystem::path& root);

/// Throws UsageError if `file` is in a data set, unless it is cityshell's plain CityGML.
void refuseReplacing(const std::filesystem::path& file);

}  // namespace cityshell::data_set
