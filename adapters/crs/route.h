#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "adapters/crs/operation.h"
#include "adapters/crs/proj.h"

namespace cityshell::crs {

/// Metres. A position that is less certain than this gets a warning.
inline constexpr double kGoodAccuracy = 1;

/// The best that PROJ can do between two systems at one place.
struct Route {
  enum class Fit {
    Holds,     ///< The place is in the operation's area of use.
    Nearby,    ///< It is just beside it.
    Ballpark,  ///< A difference of datums is ignored.
    None,
  };
  /// An operation that would be better, if its grids were installed.
  struct Missed {
    std::optional<double> accuracy;
    std::vector<std::string> grids;
    bool downloadable = true;  ///< PROJ's own tools can fetch them all.
  };

  Fit fit = Fit::None;
  Operation operation{};
  /// In the systems' official axes and units. Any thread may call these.
  std::function<Vec3(Vec3)> forward{}, backward{};
  std::optional<Missed> missed{};

  [[nodiscard]] bool isSound() const { return fit <= Fit::Nearby; }
};

/// The most accurate operation that works on `point`, directly or by way of a third datum. `place`
/// is the same point in degrees from Greenwich.
Route findRoute(const Proj& proj, const Object& from, const Object& to, Vec3 point, Vec2 place);

/// The same between systems of two dimensions. Where PROJ's own search ends in a ballpark, the way
/// leads through WGS 84, to which nearly every datum is tied.
Route findRouteInPlan(const Proj& proj, const Object& from, const Object& to, Vec3 point,
                      Vec2 place);

}  // namespace cityshell::crs
