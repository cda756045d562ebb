#pragma once

#include <functional>
#include <vector>

#include "kernel/geometry/vector.h"

namespace cityshell::alignment {

/// A point of a plane curve, and its unit tangent.
struct Pose {
  Vec2 point;
  Vec2 tangent{1, 0};
};

/// The unit vector at `angle` radians from the x axis.
inline Vec2 heading(double angle) { return {std::cos(angle), std::sin(angle)}; }

/// A smooth piece of a plane curve, found by integrating its velocity to a nanometre in each metre.
class Piece {
 public:
  /// The derivative of a curve by its parameter.
  using Velocity = std::function<Vec2(double)>;

  /// The part from one parameter to another, which may be the lower, moved and turned so that it
  /// sets out from `start`. Throws GeometryError if it winds too much to be followed.
  Piece(const Pose& start, const Velocity& velocity, double from, double to);

  [[nodiscard]] const Pose& start() const { return start_; }
  [[nodiscard]] Pose end() const { return poseAt(range_); }
  [[nodiscard]] double arcLength() const { return knots_.back().length; }

  /// Beyond an end it goes straight on.
  [[nodiscard]] Pose atDistance(double along) const;
  /// Where it has that x, on its own continuation if need be. Throws GeometryError if it turns back
  /// before that.
  [[nodiscard]] Pose atAbscissa(double x) const;

 private:
  struct Knot {
    double parameter = 0, length = 0;
    Vec2 offset{};  ///< From the start.
  };

  [[nodiscard]] Knot advanced(Knot knot, double parameter) const;
  [[nodiscard]] Knot knotAt(double parameter) const;
  [[nodiscard]] Pose poseAt(double parameter) const;
  void tabulate(int panels);

  Pose start_;
  Velocity velocity_;  ///< As placed, by a parameter from zero to `range_`.
  double range_;
  std::vector<Knot> knots_;
};

/// The parameter at which a curve has come `along` from parameter zero, backwards if negative.
double parameterAtDistance(const Piece::Velocity& velocity, double along);

}  // namespace cityshell::alignment
