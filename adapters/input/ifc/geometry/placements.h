#pragma once

#include <cstdint>
#include <unordered_map>

#include "adapters/input/ifc/geometry/reading.h"
#include "adapters/input/step/file.h"
#include "kernel/base/lazy.h"
#include "kernel/geometry/transform.h"

namespace cityshell::ifc::geometry {

/// Follows chains of IfcObjectPlacement. Any thread may use it.
class Placements {
 public:
  explicit Placements(const step::File& file);

  /// From the coordinates of `product` to the local frame. Throws InputError.
  Transform of(Entity product, Reading& reading) const;

 private:
  /// The placement that `placement` is relative to. False at the end of the chain.
  [[nodiscard]] Entity parentOf(Entity placement) const;

  Lazy<std::unordered_map<std::uint64_t, Entity>> gridOfAxis_;
};

}  // namespace cityshell::ifc::geometry
