#pragma once

#include <string>
#include <vector>

#include "adapters/operations/findings.h"
#include "adapters/operations/rounding.h"

namespace cityshell {

/// What was written. A window or door counts once, however many solids show it.
struct Counts {
  std::size_t buildings = 0, storeys = 0, rooms = 0, windows = 0, doors = 0;
  std::size_t installations = 0, furniture = 0, siteObjects = 0, polygons = 0;
  std::size_t tunnels = 0;  ///< Shafts too.
};

Counts countFeatures(const CityModel& model);

struct Timing {
  std::string stage;
  double seconds = 0;
};

/// How a conversion went.
struct Report {
  std::vector<std::string> inputs;
  std::vector<std::string> outputs;
  std::string schema;
  std::string crs;  ///< "EPSG:6697", or "local".
  Counts counts;
  std::vector<Verdict> solids;
  Findings findings;
  std::vector<Timing> timings;

  [[nodiscard]] std::size_t validSolids() const;
  [[nodiscard]] std::size_t warnings() const;
  [[nodiscard]] double seconds() const;
  /// Whether anything was left out, failed, or is invalid.
  [[nodiscard]] bool hasLosses() const;
};

void writeJson(const Report& report, TextStream& out);

}  // namespace cityshell
