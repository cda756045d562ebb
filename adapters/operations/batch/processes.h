#pragma once

#include <cstddef>
#include <functional>
#include <string>

namespace cityshell::batch {

/// How a task's process ended.
struct ProcessEnd {
  enum class Cause { Returned, Threw, Crashed, TimedOut };

  Cause cause = Cause::Returned;
  std::string text{};  ///< What the task returned, or else what went wrong.
  double cpuSeconds = 0;
  double peakMegabytes = 0;
};

struct ProcessLimits {
  std::size_t atOnce = 1;
  double seconds = 0;  ///< Of wall time, for each.
};

/// The cores that this process may run on.
int coreCount();

/// Runs `task(i)` for each i below `count` in a forked process, and calls `ended` in this one. No
/// process outlives the call or the caller. \pre The calling process has one thread.
void runInProcesses(std::size_t count, const ProcessLimits& limits,
                    const std::function<std::string(std::size_t)>& task,
                    const std::function<void(std::size_t, const ProcessEnd&)>& ended);

}  // namespace cityshell::batch
