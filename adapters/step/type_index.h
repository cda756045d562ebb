#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "adapters/step/record.h"

namespace cityshell::step {

/// Finds the records of some types without passing the others, for two bytes a record.
class TypeIndex {
 public:
  TypeIndex() = default;
  /// \pre Each record's type is below `typeCount`.
  TypeIndex(std::span<const Record> records, std::size_t typeCount);

  /// The positions of the records that have any of `types`, in rising order.
  [[nodiscard]] std::vector<std::uint32_t> find(std::span<const std::uint32_t> types) const;

 private:
  /// Consecutive records, counted from the first of them and sorted by type.
  struct Block {
    std::vector<std::uint16_t> sorted;
    std::vector<std::uint16_t> starts;  ///< Of each type in `sorted`, and then its end.
  };
  static constexpr std::size_t kBlockSize = 1U << 15U;

  std::vector<Block> blocks_;
};

}  // namespace cityshell::step
