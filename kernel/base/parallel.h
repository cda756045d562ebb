#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <iterator>
#include <span>
#include <type_traits>
#include <vector>

// All of these run on the caller's TBB arena, and give the same result at any thread count. A
// thread that waits in one takes only that one's tasks, so the caller may hold a lock, unless it or
// its tasks call `parallelInvoke` outside `runIsolated`.

namespace cityshell {

/// How many steps of a loop make a task: enough for some tens of microseconds, so that handing
/// them to another thread pays. A loop of no more steps runs on the caller's thread.
enum class Grain : std::size_t {
  Single = 1,   ///< A step is a whole element, room or file.
  Coarse = 64,  ///< It takes about a microsecond.
  Fine = 1024,  ///< It is a few sums or look-ups.
};

/// Calls `task(i)` for each i below `count`.
void parallelFor(std::size_t count, const std::function<void(std::size_t)>& task);

/// For jobs of which one may be far longer than the others. A thread that ends early helps with
/// their loops, and may take any task of the arena meanwhile. All jobs run even if some throw, and
/// the exception of the first of those is passed on.
void parallelInvoke(std::size_t count, const std::function<void(std::size_t)>& job);
void parallelInvoke(const std::function<void()>& first, const std::function<void()>& second);

/// Runs `job`, in which a waiting thread takes no task from outside it.
void runIsolated(const std::function<void()>& job);

using Fork = std::function<void(std::function<void()> job)>;

/// Runs `job`, and each further one that it or they pass to `fork`.
void parallelForks(const std::function<void(const Fork& fork)>& job);

/// Calls `make(i)` for each i below `count`, and each function that it returns in the order of i,
/// one at a time. Only a few for each thread wait for their turn.
void parallelPipeline(std::size_t count,
                      const std::function<std::function<void()>(std::size_t)>& make);

/// Has all threads touch the pages of a large, unused block. The system clears each page on its
/// first use, which costs more than filling it.
void touchPages(std::span<std::byte> block);

/// An empty vector with room for `size` items, which one thread can then fill quickly.
template <class T>
std::vector<T> roomFor(std::size_t size) {
  std::vector<T> items;
  items.reserve(size);
  touchPages(std::as_writable_bytes(std::span(items.data(), size)));
  return items;
}

/// The same, filled with default items.
template <class T>
std::vector<T> blanks(std::size_t size) {
  std::vector<T> items = roomFor<T>(size);
  items.resize(size);
  return items;
}

/// The steps of a loop, in runs of one grain.
struct Runs {
  std::size_t steps;
  Grain grain;

  [[nodiscard]] std::size_t length() const { return static_cast<std::size_t>(grain); }
  [[nodiscard]] std::size_t count() const { return (steps + length() - 1) / length(); }

  template <class Visit>
  void forEachStep(std::size_t run, const Visit& visit) const {
    for (std::size_t i = run * length(); i < std::min(steps, (run + 1) * length()); ++i) visit(i);
  }
};

template <class Task>
void parallelFor(std::size_t count, Grain grain, const Task& task) {
  const Runs runs{count, grain};
  if (runs.count() <= 1) return runs.forEachStep(0, task);
  parallelFor(runs.count(), [&](std::size_t run) { runs.forEachStep(run, task); });
}

/// `task` of each input, in input order.
template <class Inputs, class Task>
auto parallelMap(const Inputs& inputs, Grain grain, const Task& task) {
  using Result = std::decay_t<decltype(task(inputs[0]))>;
  static_assert(!std::is_same_v<Result, bool>, "threads cannot share a vector<bool>");
  std::vector<Result> results = blanks<Result>(inputs.size());
  parallelFor(inputs.size(), grain, [&](std::size_t i) { results[i] = task(inputs[i]); });
  return results;
}

template <class Inputs, class Task>
auto parallelMap(const Inputs& inputs, const Task& task) {
  return parallelMap(inputs, Grain::Single, task);
}

/// All that `task(i, found)` appends to the vector `found`, in the order of i.
template <class T, class Task>
std::vector<T> parallelGather(std::size_t count, Grain grain, const Task& task) {
  const Runs runs{count, grain};
  std::vector<T> all;
  if (runs.count() <= 1) {
    runs.forEachStep(0, [&](std::size_t i) { task(i, all); });
    return all;
  }
  std::vector<std::vector<T>> parts(runs.count());
  parallelFor(parts.size(), [&](std::size_t run) {
    std::vector<T> found;
    runs.forEachStep(run, [&](std::size_t i) { task(i, found); });
    parts[run] = std::move(found);
  });
  std::size_t size = 0;
  for (const std::vector<T>& part : parts) size += part.size();
  all = roomFor<T>(size);
  for (std::vector<T>& part : parts) {
    all.insert(all.end(), std::move_iterator(part.begin()), std::move_iterator(part.end()));
  }
  return all;
}

/// A merge sort, so equal items keep their order.
template <class T, class Less>
void parallelSort(std::span<T> items, const Less& less) {
  if (items.size() <= static_cast<std::size_t>(Grain::Fine)) {
    return std::stable_sort(items.begin(), items.end(), less);
  }
  const std::size_t middle = items.size() / 2;
  parallelFor(2, [&](std::size_t half) {
    parallelSort(half == 0 ? items.first(middle) : items.subspan(middle), less);
  });
  if (!less(items[middle], items[middle - 1])) return;
  std::inplace_merge(items.begin(), items.begin() + middle, items.end(), less);
}

}  // namespace cityshell
