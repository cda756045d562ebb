#pragma once

#include <cstddef>

// Input beyond these is refused before it costs much time or memory.

namespace cityshell::step {

/// Of a file, and of what an archive unpacks to.
inline constexpr std::size_t kMaxBytes = std::size_t{4} << 30U;

/// Of a pipe, whose size shows only as it fills the memory.
inline constexpr std::size_t kMaxPipedBytes = std::size_t{512} << 20U;

/// Each takes about 22 bytes of index. A real file of 2 GB has about 40 million.
inline constexpr std::size_t kMaxEntities = 80'000'000;

/// Distinct entity names in one file. All schemas together have about 1,200.
inline constexpr std::size_t kMaxTypes = 2048;

/// Unpacked over packed size, for contents above kSmallArchiveBytes. Real files reach about 20.
inline constexpr std::size_t kMaxPackingRatio = 200;
inline constexpr std::size_t kSmallArchiveBytes = std::size_t{64} << 20U;

}  // namespace cityshell::step
