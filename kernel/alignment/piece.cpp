#include "kernel/alignment/piece.h"

#include <algorithm>

#include "kernel/alignment/gauss.h"
#include "kernel/base/error.h"

namespace cityshell::alignment {
namespace {

/// Of integrals and their inverses, relative to the length: 0.01 mm in 10 km.
constexpr double kAccuracy = 1e-9;

/// A whole circle takes 8 panels, so this allows for hundreds of turns.
constexpr int kMostPanels = 4096;

constexpr int kMostNewtonSteps = 60;

/// Newton's method for where a rising `value` reaches `target`.
template <class Value, class Slope>
double solve(const Value& value, const Slope& slope, double target, double guess) {
  for (int step = 0; step < kMostNewtonSteps; ++step) {
    const double miss = value(guess) - target;
    if (std::abs(miss) <= kAccuracy * (1 + std::abs(target))) return guess;
    const double rate = slope(guess);
    if (!(rate > 0) || !std::isfinite(miss)) break;
    guess -= miss / rate;
  }
  throw GeometryError("a segment of the alignment does not reach the distance that is asked for");
}

Vec2 unitOr(Vec2 vector, Vec2 fallback) {
  return length(vector) > 0 ? vector / length(vector) : fallback;
}

}  // namespace

Piece::Piece(const Pose& start, const Velocity& velocity, double from, double to)
    : start_(start), range_(std::abs(to - from)) {
  const Vec2 own = unitOr(velocity(from), {1, 0});
  const Vec2 turn{dot(own, start.tangent), cross(own, start.tangent)};
  velocity_ = [velocity, from, turn, sense = to < from ? -1 : 1](double t) {
    const Vec2 v = velocity(from + sense * t);
    return Vec2{v.x * turn.x - v.y * turn.y, v.x * turn.y + v.y * turn.x};
  };
  tabulate(2);
  for (int panels = 4; panels <= kMostPanels; panels *= 2) {
    const Knot coarse = knots_.back();
    tabulate(panels);
    const double change =
        length(knots_.back().offset - coarse.offset) + std::abs(arcLength() - coarse.length);
    if (change <= kAccuracy * arcLength() && std::isfinite(change)) return;
  }
  throw GeometryError("a segment of the alignment winds too much to be followed");
}

void Piece::tabulate(int panels) {
  knots_.assign(1, {});
  for (int i = 1; i <= panels; ++i) knots_.push_back(advanced(knots_.back(), range_ * i / panels));
}

Piece::Knot Piece::advanced(Knot knot, double parameter) const {
  const double half = (parameter - knot.parameter) / 2;
  for (const auto& [abscissa, weight] : kGauss) {
    const Vec2 velocity = velocity_(knot.parameter + half * (1 + abscissa));
    knot.offset = knot.offset + velocity * (weight * half);
    knot.length += length(velocity) * weight * half;
  }
  knot.parameter = parameter;
  return knot;
}

Piece::Knot Piece::knotAt(double parameter) const {
  const auto after = std::partition_point(knots_.begin() + 1, knots_.end(), [&](const Knot& knot) {
    return knot.parameter <= parameter;
  });
  return advanced(*(after - 1), parameter);
}

Pose Piece::poseAt(double parameter) const {
  return {start_.point + knotAt(parameter).offset, unitOr(velocity_(parameter), start_.tangent)};
}

Pose Piece::atDistance(double along) const {
  const double within = std::clamp(along, 0.0, arcLength());
  const double guess = within > 0 ? range_ * within / arcLength() : 0;
  const Pose pose = poseAt(solve([&](double t) { return knotAt(t).length; },
                                 [&](double t) { return length(velocity_(t)); }, within, guess));
  return {pose.point + pose.tangent * (along - within), pose.tangent};
}

Pose Piece::atAbscissa(double x) const {
  return poseAt(solve([&](double t) { return knotAt(t).offset.x; },
                      [&](double t) { return velocity_(t).x; }, x - start_.point.x, 0));
}

double parameterAtDistance(const Piece::Velocity& velocity, double along) {
  const auto distance = [&](double t) {
    return std::copysign(Piece({}, velocity, 0, t).arcLength(), t);
  };
  const auto speed = [&](double t) { return length(velocity(t)); };
  return solve(distance, speed, along, speed(0) > 0 ? 0 : along);
}

}  // namespace cityshell::alignment
