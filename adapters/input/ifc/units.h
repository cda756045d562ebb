#pragma once

#include <map>
#include <optional>
#include <string>

#include "adapters/input/step/file.h"
#include "kernel/base/diagnostic.h"

namespace cityshell::ifc {

/// Sizes that differ by less than this share are one unit, rounded. So are the two kinds of foot.
inline constexpr double kUnitRounding = 1e-5;

/// What one of a file's units is in SI. Multiply by these.
struct Units {
  double length = 1;  ///< m
  double angle = 1;   ///< rad
  double area = 1;    ///< m2
  double volume = 1;  ///< m3
  double mass = 1;    ///< kg
  /// Every unit that the project names, by its UnitType: "THERMALTRANSMITTANCEUNIT".
  std::map<std::string, double, std::less<>> byType{};
};

/// The IfcProject, or a false entity. Of several, the first by GlobalId that has units.
step::Entity findProject(const step::File& file);

/// The units that the file's IfcProject names. What is missing is taken as SI; for length, with a
/// diagnostic. Throws InputError if the unit of length is stated but cannot be read.
Units readUnits(const step::File& file, Diagnostics& diagnostics);

/// The size of any IfcUnit in SI base units. Throws InputError.
double sizeOfUnit(step::Entity unit);

/// Metres in a unit that is known by its name alone: "METRE", "ft", "US survey foot".
std::optional<double> sizeOfNamedLength(std::string_view name);

}  // namespace cityshell::ifc
