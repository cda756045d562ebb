#include "kernel/base/parallel.h"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <atomic>
#include <catch2/catch.hpp>
#include <numeric>
#include <stdexcept>
#include <thread>

#include "kernel/base/buckets.h"

using namespace cityshell;

namespace {

void onThreads(int count, const std::function<void()>& job) {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, count);
  tbb::task_arena(count).execute(job);
}

std::vector<std::size_t> firstNumbers(std::size_t count) {
  std::vector<std::size_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

}  // namespace

TEST_CASE("maps, gathers and pipelines keep the order of their steps") {
  const int threads = GENERATE(1, 4);
  const std::size_t count = GENERATE(0, 1, 64, 65, 1024, 70'001);
  const std::vector<std::size_t> numbers = firstNumbers(count);
  std::vector<std::size_t> mapped;
  std::vector<std::size_t> gathered;
  std::vector<std::size_t> piped;
  onThreads(threads, [&] {
    mapped = parallelMap(numbers, Grain::Fine, [](std::size_t i) { return i; });
    gathered = parallelGather<std::size_t>(count, Grain::Coarse, [&](std::size_t i, auto& found) {
      for (std::size_t k = 3 * i; k < std::min(count, 3 * i + 3); ++k) found.push_back(k);
    });
    parallelPipeline(count, [&](std::size_t i) { return [&, i] { piped.push_back(i); }; });
  });
  CHECK(mapped == numbers);
  CHECK(gathered == numbers);
  CHECK(piped == numbers);
}

TEST_CASE("sorts keep equal items in their order") {
  constexpr std::size_t kKeys = 97;
  const auto keyOf = [](std::size_t i) { return i * i % kKeys; };
  const auto less = [&](std::size_t a, std::size_t b) { return keyOf(a) < keyOf(b); };
  std::vector<std::size_t> expected = firstNumbers(GENERATE(0, 1025, 20'000));
  std::vector<std::size_t> merged = expected;
  std::stable_sort(expected.begin(), expected.end(), less);

  onThreads(4, [&] { parallelSort(std::span(merged), less); });
  CHECK(merged == expected);

  const Buckets buckets(expected.size(), kKeys, keyOf);
  std::vector<std::size_t> counted;
  for (std::size_t key = 0; key < kKeys; ++key) {
    counted.insert(counted.end(), buckets[key].begin(), buckets[key].end());
  }
  CHECK(counted == expected);
}

TEST_CASE("forks of forks all end before the call does") {
  std::atomic<int> leaves = 0;
  const std::function<void(int, const Fork&)> branch = [&](int depth, const Fork& fork) {
    if (depth == 0) ++leaves;
    for (int i = 0; i < 2 && depth > 0; ++i) fork([&, depth] { branch(depth - 1, fork); });
  };
  onThreads(4, [&] { parallelForks([&](const Fork& fork) { branch(10, fork); }); });
  CHECK(leaves == 1024);
}

TEST_CASE("an exception in one task does not cut short the loops of another") {
  constexpr std::size_t kSteps = 1000;
  std::atomic<bool> looping = false;
  std::atomic<bool> thrown = false;
  std::atomic<std::size_t> steps = 0;
  const auto fail = [&] {
    while (!looping) std::this_thread::yield();
    thrown = true;
    throw std::runtime_error("failed");
  };
  const auto loop = [&] {
    looping = true;
    while (!thrown) std::this_thread::yield();
    std::this_thread::sleep_for(std::chrono::milliseconds(50));  // For the exception to arrive.
    parallelFor(kSteps, [&](std::size_t) { ++steps; });
  };
  const auto task = [&](std::size_t i) { i == 0 ? fail() : loop(); };
  CHECK_THROWS_WITH(onThreads(2, [&] { parallelFor(2, task); }), "failed");
  CHECK(steps == kSteps);
}

TEST_CASE("all jobs run though some throw, and the first of those is heard") {
  const int threads = GENERATE(1, 4);
  std::atomic<int> runs = 0;
  const auto job = [&](std::size_t i) {
    ++runs;
    if (i % 7 == 3) throw std::runtime_error(std::to_string(i));
  };
  CHECK_THROWS_WITH(onThreads(threads, [&] { parallelInvoke(100, job); }), "3");
  CHECK(runs == 100);
}
