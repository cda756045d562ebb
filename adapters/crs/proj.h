#pragma once

#include <functional>
#include <memory>
#include <numbers>
#include <optional>
#include <string>

#include "adapters/crs/reference_system.h"

struct PJconsts;

namespace cityshell::crs {

inline constexpr double kDegree = std::numbers::pi / 180;

class Library;

/// A system, a datum or an operation of PROJ.
using Object = std::shared_ptr<PJconsts>;

/// Degrees from Greenwich. `west` exceeds `east` across the date line.
struct AreaOfUse {
  double west = -180, south = -90, east = 180, north = 90;
};

/// What heights are measured from.
struct Heights {
  enum class Kind {
    Unstated,
    Unknown,  ///< Stated in words that PROJ does not know.
    Ellipsoidal,
    Levelled,  ///< From a vertical datum.
  };
  Kind kind = Kind::Unstated;
  std::string title{};  ///< "DHHN92 height"
  Object system{};      ///< Of levelled heights.
  double unit = 1;      ///< Metres in a unit of `system`.
};

/// A reference system as PROJ knows it.
struct Definition {
  ReferenceSystem system{};  ///< Its code is zero if it is not registered.
  std::string title{};       ///< "JGD2011 / Japan Plane Rectangular CS IX"
  Heights heights{};
  AreaOfUse area{};
  Object horizontal{};  ///< In two dimensions.
};

/// "EPSG:25832 (ETRS89 / UTM zone 32N)", or the title alone.
std::string labelOf(const Definition& definition);

/// Horizontal coordinates, east first, from one system to another. Any thread may call these. They
/// give no finite numbers where a projection is not defined.
struct Reprojection {
  std::function<Vec2(Vec2)> forward, backward;
};

/// The systems that PROJ knows. The first one made loads the library. What it returns may outlive
/// it. Throws Error if PROJ itself fails.
class Proj {
 public:
  Proj();

  /// Nothing, unless `epsg` is a projected or geographic system, with or without heights.
  [[nodiscard]] std::optional<Definition> define(int epsg) const;

  [[nodiscard]] Definition wgs84() const;

  /// The system that a source states: by a code in `name`, by `wellKnownText`, or by the registered
  /// title of a map.
  [[nodiscard]] std::optional<Definition> find(const std::string& name,
                                               const std::string& wellKnownText) const;

  /// A map of true scale with north up, on the datum of `globe`. Its origin is at `place`, in
  /// degrees from that datum's prime meridian.
  [[nodiscard]] Definition mapAround(const Definition& globe, Vec2 place) const;

  /// To degrees of longitude from Greenwich and of latitude, on the system's own datum.
  [[nodiscard]] Reprojection unproject(const Definition& map) const;

  [[nodiscard]] Library& library() const { return *library_; }

 private:
  std::shared_ptr<Library> library_;
};

}  // namespace cityshell::crs
