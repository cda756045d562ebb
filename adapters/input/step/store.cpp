#include "adapters/input/step/store.h"

#include <fmt/core.h>

#include <algorithm>
#include <atomic>

#include "kernel/base/parallel.h"

namespace cityshell::step {
namespace {

constexpr std::size_t kBlockSize = 4096;

/// Ids per entity up to which a table by id is no larger than the records.
constexpr std::size_t kMaxSparseness = 4;

std::size_t countLineEnds(std::string_view text) {
  return std::count(text.begin(), text.end(), '\n');
}

std::vector<std::size_t> linesOfBlocks(std::string_view text) {
  std::vector<std::size_t> lines{1};
  for (std::size_t start = 0; start < text.size(); start += kBlockSize) {
    lines.push_back(lines.back() + countLineEnds(text.substr(start, kBlockSize)));
  }
  return lines;
}

}  // namespace

Store::Store(Bytes bytes, std::string fileName)
    : name(std::move(fileName)),
      text(std::move(bytes)),
      blockLines_([view = text.view] { return linesOfBlocks(view); }) {}

void Store::index() {
  if (!idsRise()) {
    parallelSort(std::span(records), [](const Record& a, const Record& b) { return a.id < b.id; });
    dropRepeatedIds();
  }
  byType = TypeIndex(records, types.size());
  if (records.empty() || records.back().id / kMaxSparseness > records.size()) return;
  positions_ = blanks<std::uint32_t>(records.back().id + 1);
  parallelFor(records.size(), Grain::Fine, [&](std::size_t i) {
    positions_[records[i].id] = static_cast<std::uint32_t>(i + 1);
  });
}

bool Store::idsRise() const {
  std::atomic<bool> rise = true;
  parallelFor(records.size(), Grain::Fine, [&](std::size_t i) {
    if (i > 0 && records[i].id <= records[i - 1].id && rise) rise = false;
  });
  return rise;
}

void Store::dropRepeatedIds() {
  const auto sameId = [](const Record& a, const Record& b) { return a.id == b.id; };
  const auto first = std::adjacent_find(records.begin(), records.end(), sameId);
  if (first == records.end()) return;
  const Record repeat = first[1];
  const auto last = std::unique(first, records.end(), sameId);
  diagnostics.push_back(
      {Outcome::Skipped, "repeated-id",
       fmt::format("{}:{}: #{} is defined again; the first definition holds ({} such in all)", name,
                   lineAt(repeat.offset), repeat.id, records.end() - last)});
  records.erase(last, records.end());
}

const Record* Store::find(std::uint64_t id) const {
  if (!positions_.empty()) {
    return id < positions_.size() && positions_[id] != 0 ? &records[positions_[id] - 1] : nullptr;
  }
  const auto found =
      std::lower_bound(records.begin(), records.end(), id,
                       [](const Record& record, std::uint64_t key) { return record.id < key; });
  return found != records.end() && found->id == id ? &*found : nullptr;
}

std::size_t Store::lineAt(std::size_t offset) const {
  const std::size_t block = offset / kBlockSize;
  return (*blockLines_)[block] +
         countLineEnds(text.view.substr(block * kBlockSize, offset % kBlockSize));
}

}  // namespace cityshell::step
