#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace cityshell::step {

/// Read-only bytes, mapped or in memory. Copies share them.
struct Bytes {
  std::string_view view;
  std::shared_ptr<const void> owner;

  static Bytes holding(std::string bytes);
  /// Maps a regular file, and reads a pipe. Throws InputError.
  static Bytes ofFile(const std::string& path);
};

/// Throws InputError if a file or its content, called `name`, is beyond kMaxBytes.
void checkSize(std::size_t size, const std::string& name);

}  // namespace cityshell::step
