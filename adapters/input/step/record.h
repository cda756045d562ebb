#pragma once

#include <cstdint>

namespace cityshell::step {

/// All that is kept of an entity.
struct Record {
  std::uint64_t id;
  std::uint32_t offset;  ///< Of the bracket that opens its arguments.
  std::uint32_t type;    ///< In Store::types.
};

}  // namespace cityshell::step
