#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "algorithms/validity/file_validity.h"

// The parts of addPlateauFaults, and what they share.

namespace cityshell::validity {

/// m; the finest distance that the specification names. It gives no tolerance for "on" or "inside".
inline constexpr double kPlateauResolution = 0.01;

/// A fault that only the profile finds. With no feature, it is the file's.
inline FileFault breach(const char* rule, std::string message, CityFile::FeatureId feature = {}) {
  return {.fault = {0, std::move(message)}, .feature = feature, .rule = rule};
}

/// Does `text` follow `form`, in which "9" stands for a digit and "x" for a hexadecimal one?
bool hasForm(std::string_view text, std::string_view form);

/// How the polygons and solids of buildings lie to each other: L-bldg-01 to 03, and 06 to 12.
void addPlateauBuildingFaults(const CityFile& file, FileValidity& verdict);

/// The attributes and levels of detail that the city object `id` must have, and those that its
/// content contradicts.
void addPlateauAttributeFaults(const CityFile& file, CityFile::FeatureId id, FileValidity& verdict);

}  // namespace cityshell::validity
