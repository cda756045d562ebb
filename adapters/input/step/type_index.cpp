#include "adapters/input/step/type_index.h"

#include <algorithm>

#include "kernel/base/parallel.h"

namespace cityshell::step {

TypeIndex::TypeIndex(std::span<const Record> records, std::size_t typeCount)
    : blocks_((records.size() + kBlockSize - 1) / kBlockSize) {
  parallelFor(blocks_.size(), [&](std::size_t i) {
    const std::span<const Record> rest = records.subspan(i * kBlockSize);
    blocks_[i] = {std::min(rest.size(), kBlockSize), typeCount,
                  [&](std::size_t k) { return rest[k].type; }};
  });
}

std::vector<std::uint32_t> TypeIndex::find(std::span<const std::uint32_t> types) const {
  std::vector<std::uint32_t> positions;
  for (std::size_t i = 0; i < blocks_.size(); ++i) {
    const std::ptrdiff_t before = std::ssize(positions);
    for (const std::uint32_t type : types) {
      for (const std::uint16_t k : blocks_[i][type]) {
        positions.push_back(static_cast<std::uint32_t>(i * kBlockSize + k));
      }
    }
    if (types.size() > 1) std::sort(positions.begin() + before, positions.end());
  }
  return positions;
}

}  // namespace cityshell::step
