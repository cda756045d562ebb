#include "adapters/input/ifc/geometry/design_parameters.h"

#include <array>
#include <cmath>
#include <utility>

#include "kernel/alignment/transitions.h"

namespace cityshell::ifc::geometry {
namespace {

using alignment::Piece;
using alignment::Transition;

/// Lines, arcs, clothoids and constant or linear cant are all linear.
Transition lawOf(Value type) {
  static constexpr std::array<std::pair<const char*, Transition>, 6> kLaws{
      {{"HELMERTCURVE", Transition::Helmert},
       {"BIQUADRATICPARABOLA", Transition::Helmert},
       {"BLOSSCURVE", Transition::Bloss},
       {"COSINECURVE", Transition::Cosine},
       {"SINECURVE", Transition::Sine},
       {"VIENNESEBEND", Transition::Viennese}}};
  for (const auto& [name, law] : kLaws) {
    if (type.isItem(name)) return law;
  }
  return Transition::Linear;
}

/// No radius, or one of zero, is a straight line.
double readCurvature(Value radius, Value isLeft, const Reading& reading) {
  const double metres = radius.realOr(0) * reading.units().length;
  return metres == 0 ? 0 : (isSet(isLeft) ? 1 : -1) / metres;
}

}  // namespace

Piece readHorizontalDesign(Entity segment, const Reading& reading) {
  const Vec3 point = reading.point(segment["StartPoint"].entity());
  const alignment::Pose start{{point.x, point.y},
                              alignment::heading(reading.angleOrZero(segment["StartDirection"]))};
  const double size = reading.distance(segment["SegmentLength"]);
  if (size < 0) segment["SegmentLength"].fail("is negative");

  Value type = segment["PredefinedType"];
  double from = readCurvature(segment["StartRadiusOfCurvature"], {}, reading);
  double to = readCurvature(segment["EndRadiusOfCurvature"], {}, reading);
  if (segment.is("IfcCircularArcSegment2D")) {
    from = to = readCurvature(segment["Radius"], segment["IsCCW"], reading);
  } else if (segment.is("IfcTransitionCurveSegment2D")) {
    type = segment["TransitionCurveType"];
    from = readCurvature(segment["StartRadius"], segment["IsStartRadiusCCW"], reading);
    to = readCurvature(segment["EndRadius"], segment["IsEndRadiusCCW"], reading);
  }
  if (type.isItem("LINE")) from = 0;
  if (type.isItem("LINE") || type.isItem("CIRCULARARC")) to = from;
  // In plan, its curvature also depends on the cant and on the height of the centre of gravity.
  if (type.isItem("VIENNESEBEND") && segment["GravityCenterLineHeight"].realOr(0) != 0) {
    throw Unsupported(segment);
  }
  if (type.isItem("CUBIC") || type.isItem("CUBICPARABOLA")) {
    return cubicParabola(start, from, to, size);
  }
  return transition(start, lawOf(type), from, to, size);
}

Piece readVerticalDesign(Entity segment, const Reading& reading) {
  const Value type = segment["PredefinedType"];
  if (type.isItem("CLOTHOID")) throw Unsupported(segment);
  const double size = reading.distance(segment["HorizontalLength"]);
  if (size < 0) segment["HorizontalLength"].fail("is negative");
  const double from = segment["StartGradient"].real();
  const auto sineOf = [](double gradient) { return std::sin(std::atan(gradient)); };

  // On a parabola the gradient changes evenly with the distance, and on a circle its sine does.
  const bool circular = type.isItem("CIRCULARARC") || segment["Radius"];
  double change = 0;
  if (segment.is("IfcAlignment2DVerticalSegment")) {
    const Value radius = circular ? segment["Radius"] : segment["ParabolaConstant"];
    change = -size * readCurvature(radius, segment["IsConvex"], reading);
  } else if (!type.isItem("CONSTANTGRADIENT")) {
    const double to = segment["EndGradient"].real();
    change = circular ? sineOf(to) - sineOf(from) : to - from;
  }
  const auto velocity = [=](double along) {
    const double made = size > 0 ? change * along / size : 0;
    return Vec2{1, circular ? std::tan(std::asin(sineOf(from) + made)) : from + made};
  };
  const Vec2 point{reading.distance(segment["StartDistAlong"]),
                   reading.distance(segment["StartHeight"])};
  return {{point, alignment::heading(std::atan(from))}, velocity, 0, size};
}

alignment::CantStretch readCantDesign(Entity segment, double gauge, const Reading& reading) {
  const auto cant = [&](Value left, Value right) {
    const double rise = reading.distance(left) - reading.distance(right);
    if (std::abs(rise) >= gauge) segment.fail("its cant is more than the rails are apart");
    return alignment::Cant{reading.distance(right) + rise / 2, std::asin(rise / gauge)};
  };
  const auto either = [&](const char* end, const char* start) {
    return segment[end] ? segment[end] : segment[start];
  };
  const double from = reading.distance(segment["StartDistAlong"]);
  return {from, from + reading.distance(segment["HorizontalLength"]),
          cant(segment["StartCantLeft"], segment["StartCantRight"]),
          cant(either("EndCantLeft", "StartCantLeft"), either("EndCantRight", "StartCantRight")),
          [law = lawOf(segment["PredefinedType"])](double part) { return shareAt(law, part); }};
}

}  // namespace cityshell::ifc::geometry
