#pragma once

#include <catch2/catch.hpp>

#include "adapters/crs/frame.h"

namespace cityshell::crs {

using Catch::Contains;

inline constexpr double kMillimetre = 1e-3;

inline Georeference drawnOn(const char* crs, Vec3 origin, Vec2 xAxis = {1, 0}) {
  return {.map = {{crs, {{xAxis.x, xAxis.y, 0}, {-xAxis.y, xAxis.x, 0}, kUp, origin}}}};
}

struct Placement {
  Diagnostics notes;
  Frame frame;

  Placement(const Georeference& source, const Position& position, Vec3 anchor = {})
      : frame(place(
            source, position, [anchor] { return anchor; }, notes)) {}

  [[nodiscard]] std::string said() const {
    std::string all;
    for (const Diagnostic& note : notes) all += note.code + ": " + note.message + '\n';
    return all;
  }

  /// The codes of all that is more than noted.
  [[nodiscard]] std::string warnings() const {
    std::string all;
    for (const Diagnostic& note : notes) {
      if (note.outcome != Outcome::Noted) all += (all.empty() ? "" : " ") + note.code;
    }
    return all;
  }
};

}  // namespace cityshell::crs
