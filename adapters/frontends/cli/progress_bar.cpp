#include "adapters/frontends/cli/progress_bar.h"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

namespace cityshell::cli {
namespace {

constexpr int kWidth = 24;
constexpr const char* kWipeLine = "\r\x1b[K";

bool isOnTerminal() {
  const char* kind = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

}  // namespace

ProgressBar::ProgressBar() : visible_(isOnTerminal()) {}

ProgressBar::~ProgressBar() {
  if (!line_.empty()) std::fputs(kWipeLine, stderr);
}

void ProgressBar::show(std::string_view stage, double done) {
  if (!visible_) return;
  const auto filled = static_cast<std::size_t>(std::clamp(done, 0.0, 1.0) * kWidth);
  std::string line =
      fmt::format("{}[{:{}}] {}", kWipeLine, std::string(filled, '#'), kWidth, stage);
  const std::scoped_lock lock(mutex_);
  if (line == line_) return;
  line_ = std::move(line);
  std::fputs(line_.c_str(), stderr);
}

}  // namespace cityshell::cli
