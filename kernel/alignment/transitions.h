#pragma once

#include <vector>

#include "kernel/alignment/piece.h"

// The laws by which curvature and cant change along an alignment.

namespace cityshell::alignment {

/// Coefficients, from the constant upwards.
using Polynomial = std::vector<double>;

/// A curve whose curvature at the distance s is polynomial(s) + cosine cos(ks) + sine sin(ks).
/// Lines, circles and clothoids are the simplest cases.
struct Spiral {
  Polynomial polynomial{};
  double cosine = 0, sine = 0;
  double wavenumber = 1;  ///< k (rad/m)

  [[nodiscard]] double curvatureAt(double along) const;
  /// By the distance along it.
  [[nodiscard]] Piece::Velocity velocity() const;
};

/// Of the curve (x(t), y(t)).
Piece::Velocity polynomialVelocity(const Polynomial& x, const Polynomial& y);

enum class Transition { Linear, Helmert, Bloss, Cosine, Sine, Viennese };

/// How much of a change has been made at a `fraction` of its length. Both run from 0 to 1.
double shareAt(Transition law, double fraction);

/// The piece whose curvature changes by `law` from one value to another. Left is positive.
Piece transition(const Pose& start, Transition law, double from, double to, double arcLength);

/// The cubic parabola that stands for a clothoid between those curvatures.
Piece cubicParabola(const Pose& start, double from, double to, double arcLength);

}  // namespace cityshell::alignment
