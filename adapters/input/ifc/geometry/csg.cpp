// Booleans, half-spaces and primitives.

#include <algorithm>

#include "adapters/input/ifc/geometry/curves.h"
#include "adapters/input/ifc/geometry/frames.h"
#include "adapters/input/ifc/geometry/solids.h"
#include "kernel/brep/boolean.h"
#include "kernel/brep/construction/primitives.h"

namespace cityshell::ifc::geometry {
namespace {

/// What a boolean counts towards kMostWork.
constexpr std::size_t kWorkOfBoolean = 200;

/// The box of an IfcBoxedHalfSpace is only a hint for computing, and changes nothing.
HalfSpace readHalfSpace(Entity entity, Reading& reading) {
  const Entity surface = entity["BaseSurface"].entity();
  if (!surface.is("IfcPlane")) throw Unsupported(surface);
  const Transform frame = readFrame(surface["Position"], reading);
  HalfSpace half{Plane::through(frame.origin, isSet(entity["AgreementFlag"]) ? frame.z : -frame.z)};
  if (const Value boundary = entity["PolygonalBoundary"]) {
    const Curve outline = readCurve(boundary.entity(), reading).closed();
    for (const Vec3 point : outline.points()) half.boundary.push_back({point.x, point.y});
    if (half.boundary.size() < 4) boundary.fail("encloses nothing");
    half.boundary.pop_back();
    half.boundaryFrame = readFrame(entity["Position"], reading);
  }
  return half;
}

/// Gathers the second operands of a run of differences, to take them away together.
class Cuts {
 public:
  /// An operand that cannot be read is left out.
  void add(Entity result, Reading& reading) {
    reading.attempt(result, [&] {
      const Entity operand = result["SecondOperand"].entity();
      if (operand.is("IfcHalfSpaceSolid")) {
        halfSpaces_.push_back(readHalfSpace(operand, reading));
      } else {
        tools_.push_back(readSolid(operand, reading));
      }
    });
  }

  /// Also forgets them.
  Body takeFrom(Body body, Diagnostics& diagnostics) {
    if (!halfSpaces_.empty()) body = clip(body, halfSpaces_, diagnostics);
    if (!tools_.empty()) body = subtract(body, tools_, diagnostics);
    *this = {};
    return body;
  }

 private:
  std::vector<HalfSpace> halfSpaces_;
  std::vector<Body> tools_;
};

Body within(const Body& body, Entity operand, Reading& reading) {
  Diagnostics& diagnostics = reading.diagnostics();
  if (!operand.is("IfcHalfSpaceSolid"))
    return intersect(body, readSolid(operand, reading), diagnostics);
  HalfSpace half = readHalfSpace(operand, reading);
  if (half.boundary.empty()) {
    half.plane = half.plane.flipped();
    return clip(body, {&half, 1}, diagnostics);
  }
  const Body outside = clip(body, {&half, 1}, diagnostics);
  return subtract(body, {&outside, 1}, diagnostics);
}

/// A union or an intersection. If the second operand cannot be read, `first` stands alone.
Body combine(Body first, Entity result, Reading& reading) {
  reading.attempt(result, [&] {
    const Entity second = result["SecondOperand"].entity();
    if (result["Operator"].isItem("UNION")) {
      first = unite(first, readSolid(second, reading), reading.diagnostics());
    } else if (result["Operator"].isItem("INTERSECTION")) {
      first = within(first, second, reading);
    } else {
      result["Operator"].fail("is not a boolean operator");
    }
  });
  return first;
}

/// IFC2x3 puts a corner of the base at the origin, and IFC4 its centre.
Body pyramidOf(Vec3 size, step::Schema schema) {
  Body pyramid = construction::pyramid(size);
  if (schema == step::Schema::Ifc2x3 || schema == step::Schema::ShieldTunnel) return pyramid;
  return pyramid.placed(Transform::translation({-size.x / 2, -size.y / 2, 0}));
}

}  // namespace

// Chains of first operands run to hundreds of links, so they are followed by a loop.
Body readBoolean(Entity result, Reading& reading) {
  std::vector<Entity> chain;
  Entity base = result;
  for (; base.is("IfcBooleanResult"); base = base["FirstOperand"].entity()) {
    reading.spend({.work = kWorkOfBoolean});
    chain.push_back(base);
  }
  std::reverse(chain.begin(), chain.end());

  Body body = readSolid(base, reading);
  Cuts cuts;
  for (const Entity link : chain) {
    if (link["Operator"].isItem("DIFFERENCE")) {
      cuts.add(link, reading);
    } else {
      body = combine(cuts.takeFrom(body, reading.diagnostics()), link, reading);
    }
  }
  return cuts.takeFrom(body, reading.diagnostics());
}

Body readPrimitive(Entity primitive, const Reading& reading) {
  const auto size = [&](std::string_view name) { return reading.size(primitive[name]); };
  Body body;
  if (primitive.is("IfcBlock")) {
    body = construction::block({size("XLength"), size("YLength"), size("ZLength")});
  } else if (primitive.is("IfcRectangularPyramid")) {
    body = pyramidOf({size("XLength"), size("YLength"), size("Height")}, reading.schema());
  } else if (primitive.is("IfcRightCircularCylinder")) {
    body = construction::cylinder(size("Radius"), size("Height"));
  } else if (primitive.is("IfcRightCircularCone")) {
    body = construction::cone(size("BottomRadius"), size("Height"));
  } else if (primitive.is("IfcSphere")) {
    body = construction::sphere(size("Radius"));
  } else {
    throw Unsupported(primitive);
  }
  return body.placed(readFrame(primitive["Position"], reading));
}

}  // namespace cityshell::ifc::geometry
