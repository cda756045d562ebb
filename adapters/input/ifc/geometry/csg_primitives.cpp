#include "adapters/input/ifc/geometry/frames.h"
#include "adapters/input/ifc/geometry/solids.h"
#include "kernel/brep/construction/primitives.h"

namespace cityshell::ifc::geometry {
namespace {

/// IFC2x3 puts a corner of the base at the origin, and IFC4 its centre.
Body pyramidOf(Vec3 size, step::Schema schema) {
  Body pyramid = construction::pyramid(size);
  if (schema == step::Schema::Ifc2x3 || schema == step::Schema::ShieldTunnel) return pyramid;
  return pyramid.placed(Transform::translation({-size.x / 2, -size.y / 2, 0}));
}

}  // namespace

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
