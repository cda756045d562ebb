#pragma once

#include <mutex>
#include <string>
#include <string_view>

namespace cityshell::cli {

/// One line on standard error that is redrawn, and wiped at the end. It draws only on a terminal.
class ProgressBar {
 public:
  ProgressBar();
  ProgressBar(const ProgressBar&) = delete;
  ProgressBar& operator=(const ProgressBar&) = delete;
  ~ProgressBar();

  /// `done` runs from 0 to 1. Any thread may call it.
  void show(std::string_view stage, double done);

 private:
  bool visible_;
  std::mutex mutex_;
  std::string line_;
};

}  // namespace cityshell::cli
