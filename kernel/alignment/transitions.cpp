#include "kernel/alignment/transitions.h"

#include <numbers>

namespace cityshell::alignment {
namespace {

constexpr double kPi = std::numbers::pi;

double valueAt(const Polynomial& polynomial, double t) {
  double sum = 0;
  for (std::size_t i = polynomial.size(); i-- > 0;) sum = sum * t + polynomial[i];
  return sum;
}

Polynomial derivative(const Polynomial& polynomial) {
  Polynomial result;
  for (std::size_t i = 1; i < polynomial.size(); ++i) {
    result.push_back(polynomial[i] * static_cast<double>(i));
  }
  return result;
}

/// The integral of the curvature, from zero.
double turnAt(const Spiral& spiral, double along) {
  double sum = 0;
  for (std::size_t i = spiral.polynomial.size(); i > 0; --i) {
    sum = (sum + spiral.polynomial[i - 1] / static_cast<double>(i)) * along;
  }
  const double phase = spiral.wavenumber * along;
  return sum + (spiral.cosine * std::sin(phase) + spiral.sine * (1 - std::cos(phase))) /
                   spiral.wavenumber;
}

/// The share as the curvature of a spiral of unit length. Each law is symmetric about its middle,
/// and this need only hold up to there.
Spiral firstHalfOf(Transition law) {
  switch (law) {
    case Transition::Linear: break;
    case Transition::Helmert: return {{0, 0, 2}};
    case Transition::Bloss: return {{0, 0, 3, -2}};
    case Transition::Cosine: return {.polynomial = {0.5}, .cosine = -0.5, .wavenumber = kPi};
    case Transition::Sine: return {.polynomial = {0, 1}, .sine = -0.5 / kPi, .wavenumber = 2 * kPi};
    case Transition::Viennese: return {{0, 0, 0, 0, 35, -84, 70, -20}};
  }
  return {{0, 1}};
}

}  // namespace

double Spiral::curvatureAt(double along) const {
  return valueAt(polynomial, along) + cosine * std::cos(wavenumber * along) +
         sine * std::sin(wavenumber * along);
}

Piece::Velocity Spiral::velocity() const {
  return [spiral = *this](double along) { return heading(turnAt(spiral, along)); };
}

Piece::Velocity polynomialVelocity(const Polynomial& x, const Polynomial& y) {
  return [dx = derivative(x), dy = derivative(y)](double t) {
    return Vec2{valueAt(dx, t), valueAt(dy, t)};
  };
}

double shareAt(Transition law, double fraction) {
  const Spiral half = firstHalfOf(law);
  return fraction <= 0.5 ? half.curvatureAt(fraction) : 1 - half.curvatureAt(1 - fraction);
}

Piece transition(const Pose& start, Transition law, double from, double to, double arcLength) {
  const auto velocity = [=, half = firstHalfOf(law)](double along) {
    const double u = arcLength > 0 ? along / arcLength : 0;
    const double shares = u <= 0.5 ? turnAt(half, u) : u - 0.5 + turnAt(half, 1 - u);
    return heading(from * along + (to - from) * arcLength * shares);
  };
  return {start, velocity, 0, arcLength};
}

Piece cubicParabola(const Pose& start, double from, double to, double arcLength) {
  if (from == to || arcLength == 0)
    return transition(start, Transition::Linear, from, to, arcLength);
  const double rate = (to - from) / arcLength;
  const Piece::Velocity velocity = polynomialVelocity({0, 1}, {0, 0, 0, rate / 6});
  return {start, velocity, parameterAtDistance(velocity, from / rate),
          parameterAtDistance(velocity, to / rate)};
}

}  // namespace cityshell::alignment
