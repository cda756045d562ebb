#pragma once

#include <cstdint>
#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

#include "adapters/input/ifc/geometry/reading.h"
#include "kernel/alignment/alignment.h"
#include "kernel/base/lazy.h"

namespace cityshell::ifc::geometry {

using alignment::Alignment;

/// Whether `curve` is of a kind that only alignments have.
bool isAlignmentCurve(Entity curve);

/// Any bounded curve, or the design parameters of an IfcAlignment, by the distance along it.
Alignment readAlignment(Entity curve, Reading& reading);

/// Keeps the alignments of a file, since thousands of elements share one. Any thread may use it.
class Alignments {
 public:
  explicit Alignments(const step::File& file);

  /// As `readAlignment`. A second use costs and reports just what the first did.
  Alignment read(Entity curve, Reading& reading);

  /// The layouts that an IfcAlignment nests, or the segments of a layout.
  [[nodiscard]] std::vector<Entity> nestedIn(Entity whole) const;
  /// The IfcAlignment that `curve` represents, if any.
  [[nodiscard]] Entity ownerOf(Entity curve) const;
  [[nodiscard]] std::vector<Entity> offsetCurvesTagged(const std::string& tag) const;

 private:
  struct Built {
    Alignment alignment;
    Diagnostics diagnostics;
    Cost cost;
  };

  Lazy<std::unordered_map<std::uint64_t, std::vector<Entity>>> nested_;
  Lazy<std::unordered_map<std::uint64_t, Entity>> owners_;
  Lazy<std::unordered_map<std::string, std::vector<Entity>>> tagged_;
  std::mutex mutex_;
  std::unordered_map<std::uint64_t, Built> built_;
};

}  // namespace cityshell::ifc::geometry
