#pragma once

#include <functional>
#include <optional>
#include <string>

#include "adapters/crs/operation.h"
#include "adapters/crs/reference_system.h"
#include "kernel/base/diagnostic.h"
#include "kernel/model/georeference.h"

namespace cityshell::crs {

/// The way between a model's local frame and the coordinates of a city model, which are east,
/// north, up. By default they are the same. Any thread may use it.
struct Frame {
  ReferenceSystem system{};
  /// Throws InputError for a point that the projection cannot take.
  std::function<Vec3(Vec3)> fromLocal = [](Vec3 point) { return point; };
  std::function<Vec3(Vec3)> toLocal = [](Vec3 point) { return point; };
  Transform toMetres{};                  ///< Coordinates of the model as a validator measures them.
  std::optional<Operation> operation{};  ///< Nothing, if the model stays in its own system.
  bool isOnGlobe = false;                ///< As `Position` asks for it.

  [[nodiscard]] Vec3 written(Vec3 local) const { return system.round(fromLocal(local)); }

  /// `written`, in metres.
  [[nodiscard]] Vec3 measured(Vec3 local) const { return inMetres(written(local)); }

  /// Of a written point. It does not mirror, even in a left-handed system.
  [[nodiscard]] Vec3 inMetres(Vec3 output) const {
    const Vec3 point = toMetres.point(output);
    return system.isLeftHanded() ? system.axes.point(point) : point;
  }
};

/// What the user says of the position.
struct Position {
  /// "local" or "EPSG:N". If empty: the source's map system, or else local.
  std::string crs{};
  std::string sourceCrs{};  ///< Of the source and of `origin`: "EPSG:N", or "EPSG:N+M".
  /// Easting, northing and height of the local origin, in metres. It sets the source's whole map
  /// conversion aside.
  std::optional<Vec3> origin{};
  std::optional<double> rotation{};  ///< Of the local x axis, degrees anticlockwise from east.
  /// Put it in EPSG:4979 instead, and if there is no better way to the ellipsoid, take its heights
  /// to be above the sea. `crs` then only names the map where nothing else does.
  bool onGlobe = false;
};

/// Of the local x axis, in degrees anticlockwise from east.
double rotationOf(const Transform& toMap);

/// Throws UsageError if `position` is malformed or contradicts itself.
void checkUsage(const Position& position);

/// Places a model. `anchor` gives a local point on its geometry; it is called, and PROJ is loaded,
/// only if the result is not the local frame. Throws InputError if the model cannot be put in the
/// system asked for.
Frame place(const Georeference& source, const Position& position,
            const std::function<Vec3()>& anchor, Diagnostics& diagnostics);

}  // namespace cityshell::crs
