#pragma once

#include <cstdint>
#include <optional>
#include <unordered_map>

#include "adapters/input/step/file.h"
#include "kernel/model/identity.h"

namespace cityshell::ifc {

/// The surface colours of a file's items and materials. A broken style gives no colour.
class Colours {
 public:
  Colours() = default;
  explicit Colours(const step::File& file);

  /// One colour for a whole product: that of the first styled item of its body, or else of its
  /// `material`. A window or a curtain wall's panel takes its most transparent one.
  [[nodiscard]] std::optional<Colour> of(step::Entity product, step::Entity material) const;

 private:
  /// By the id of an item or a material.
  std::unordered_map<std::uint64_t, Colour> byId_;
};

}  // namespace cityshell::ifc
