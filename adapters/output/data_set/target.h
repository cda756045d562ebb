#pragma once

#include <filesystem>
#include <optional>

namespace cityshell::data_set {

/// What a conversion adds to: a data set, one file of a data set, or a file on its own.
struct Target {
  std::filesystem::path root{};  ///< Empty for a file on its own.
  std::filesystem::path file{};  ///< If it is given, no other city model changes.
};

/// The target that an existing file is, if it lies in a data set or holds published buildings. Any
/// other is an output like all others, and is replaced. Throws InputError.
std::optional<Target> targetOf(const std::filesystem::path& file);

}  // namespace cityshell::data_set
