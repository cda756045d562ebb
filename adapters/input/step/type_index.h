#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "adapters/input/step/record.h"
#include "kernel/base/buckets.h"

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
  static constexpr std::size_t kBlockSize = 1U << 15U;

  /// Of consecutive records, which are counted from the first of them.
  std::vector<Buckets<std::uint16_t>> blocks_;
};

}  // namespace cityshell::step
