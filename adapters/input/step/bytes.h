#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace cityshell::step {

/// Read-only bytes in memory. Copies share them.
struct Bytes {
  std::string_view view;
  std::shared_ptr<const void> owner;
  /// Throws InputError if the file that they are from has been written to since.
  std::function<void()> checkSource = [] {};

  static Bytes holding(std::string bytes);
  /// Reads a regular file or a pipe. Throws InputError.
  static Bytes ofFile(const std::string& path);
};

/// Throws InputError if a file or its content, called `name`, is beyond kMaxBytes.
void checkSize(std::size_t size, const std::string& name);

}  // namespace cityshell::step
