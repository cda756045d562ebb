#pragma once

#include <functional>
#include <string_view>

#include "kernel/base/diagnostic.h"
#include "kernel/geometry/tolerances.h"
#include "kernel/model/city_model.h"
#include "kernel/model/source_model.h"

namespace cityshell {

struct CityOptions {
  Lods lods;
  Detail detail = Detail::Lod33;
  double chordTolerance = kChordTolerance;  ///< m
  bool roomsEndAtCeilings = false;          ///< A suspended ceiling bounds the room below it.
  bool deriveRooms = false;                 ///< Find rooms in a building that has no spaces.
  /// The sides and undersides of roofs and balconies, which stay in the shell, are installations
  /// too.
  bool overhangsAsInstallations = false;
  /// Keep each building's shell though no level that was asked for shows it.
  bool alwaysShell = false;
  /// A local point as a validator will read it from the output: moved, rounded, in metres.
  /// Solids are repaired until they are valid in that form. Any thread may call it. If empty,
  /// points are only rounded.
  std::function<Vec3(Vec3)> asWritten{};
  /// Called on any thread, one call at a time, with the share of a stage that is done. May be
  /// empty.
  std::function<void(std::string_view stage, double done)> progress{};
};

/// The city model of `source`, in its local frame and not rounded. It builds only the bodies that
/// it needs, and leaves their own diagnostics with them.
CityModel deriveCity(const SourceModel& source, const CityOptions& options,
                     Diagnostics& diagnostics);

}  // namespace cityshell
