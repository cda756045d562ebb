#include "adapters/step/type_index.h"

#include <algorithm>
#include <numeric>

#include "kernel/base/parallel.h"

namespace cityshell::step {

TypeIndex::TypeIndex(std::span<const Record> records, std::size_t typeCount)
    : blocks_((records.size() + kBlockSize - 1) / kBlockSize) {
  parallelFor(blocks_.size(), [&](std::size_t i) {
    const std::span<const Record> rest = records.subspan(i * kBlockSize);
    const std::span<const Record> own = rest.first(std::min(rest.size(), kBlockSize));
    auto& [sorted, starts] = blocks_[i];
    starts.resize(typeCount + 1);
    for (const Record& record : own) ++starts[record.type + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    std::vector<std::uint16_t> next = starts;
    sorted.resize(own.size());
    for (std::size_t k = 0; k < own.size(); ++k) {
      sorted[next[own[k].type]++] = static_cast<std::uint16_t>(k);
    }
  });
}

std::vector<std::uint32_t> TypeIndex::find(std::span<const std::uint32_t> types) const {
  std::vector<std::uint32_t> positions;
  for (std::size_t i = 0; i < blocks_.size(); ++i) {
    const auto& [sorted, starts] = blocks_[i];
    const std::ptrdiff_t before = std::ssize(positions);
    for (const std::uint32_t type : types) {
      for (std::size_t k = starts[type]; k < starts[type + 1]; ++k) {
        positions.push_back(static_cast<std::uint32_t>(i * kBlockSize + sorted[k]));
      }
    }
    if (types.size() > 1) std::sort(positions.begin() + before, positions.end());
  }
  return positions;
}

}  // namespace cityshell::step
