// What the schema's functions and propositions imply, where exporters seldom go.

#include <catch2/catch.hpp>
#include <cmath>

#include "tests/shapes/sample.h"

namespace cityshell::test {
namespace {

const Text kCorner = polyline({{0, 0, 0}, {3, 0, 0}, {3, 4, 0}});

Shape sweptByLength(const Text& path, double from, double to, const ifc::Units& units = {}) {
  const double side = 0.1 / units.length;
  return Sample(units, "IFC4X3_ADD2")
      .build(format(
          "[FixedReferenceSweptAreaSolid({},$,{},IfcLengthMeasure({}),IfcLengthMeasure({}),{})]",
          rectangle(side, side), path, from, to, direction(kUp)));
}

Text line(double speed) {
  return format("[Line({},[Vector({},{})])]", point({}), direction({1, 0, 0}), speed);
}

/// The profile stands off from 0.5 to 1.5 along the normal.
Shape sweptOn(const Text& surface, const Text& path) {
  return Sample().build(format("[SurfaceCurveSweptAreaSolid({},$,{},$,$,{})]",
                               rectangle(1, 0.2, frame2(1, 0)), path, surface));
}

Text wall(const Text& curve, const Text& position = "$") {
  return format("[SurfaceOfLinearExtrusion([ArbitraryOpenProfileDef(.CURVE.,$,{})],{},{},1)]",
                curve, position, direction(kUp));
}

TEST_CASE("The omitted axes of an operator are those of IfcBaseAxis") {
  const auto [x, z, min, max] = GENERATE(table<Text, Text, Vec3, Vec3>({
      {direction({-1, 0, 0}), "$", {-1, 0, 0}, {0, 2, 3}},
      {"$", direction(-kUp), {0, 0, -3}, {1, 2, 0}},
      {direction({-1, 0, 0}), direction(-kUp), {-1, 0, -3}, {0, 2, 0}},
      // The function has no answer where y is along another axis. Nothing then mirrors.
      {direction({-1e-12, 1, 0}), "$", {-2, 0, 0}, {0, 1, 3}},
      {"$", direction({1, 0, 0}), {0, 0, 0}, {3, 1, 2}},
  }));
  CAPTURE(x, z);
  const Shape shape = Sample().build(format(
      "[MappedItem([RepresentationMap({},{})],[CartesianTransformationOperator3D({},$,{},$,{})])]",
      frame(), representation(block({}, {1, 2, 3})), x, point({}), z));
  checkClean(shape, 6);
  checkBounds(shape, min, max);
}

TEST_CASE("In the plane, a first axis alone turns") {
  const Text turned = format(
      "[DerivedProfileDef(.AREA.,$,{},[CartesianTransformationOperator2D([Direction((-1,0))],$,{},"
      "$)],$)]",
      rectangle(2, 2, frame2(1, 1)), point2(0, 0));
  checkBounds(Sample().build(extrusion(turned)), {-2, -2, 0}, {0, 0, 1});
}

TEST_CASE("A negative depth runs against the direction, and is reported") {
  const Shape shape = Sample().build(extrusion(rectangle(2, 2), -3));
  CHECK(shape.volume == Approx(12));
  checkBounds(shape, {-1, -1, -3}, {1, 1, 0});
  CHECK(shape.says("negative-depth"));
}

TEST_CASE("A segment of no length takes its share of the parameter") {
  const Text nothing = polyline({{}, {}});
  const Text backwards = polyline({{3, 4, 0}, {3, 0, 0}, {0, 0, 0}, {0, 0, 0}});
  const auto [path, range, size] = GENERATE_COPY(table<Text, Text, double>({
      {polyline({{}, {}, {3, 0, 0}, {3, 4, 0}}), "1,2", 3},
      {polyline({{}, {3, 0, 0}, {3, 0, 0}, {3, 4, 0}}), "0.5,2.5", 3.5},
      {polyline({{}, {3, 0, 0}, {3, 4, 0}, {3, 4, 0}}), "1,3", 4},
      {composite({nothing, kCorner}), "2,3", 4},
      {composite({kCorner, polyline({{3, 4, 0}, {3, 4, 0}})}), "1,3", 4},
      {format("[CompositeCurve(([CompositeCurveSegment(.CONTINUOUS.,.F.,{})]),.F.)]", backwards),
       "1,2", 3},
      {"[IndexedPolyCurve([CartesianPointList3D(((0,0,0),(3,0,0),(3,4,0)))],"
       "(IfcLineIndex((1,1,2)),IfcLineIndex((2,3))),$)]",
       "1,2", 3},
  }));
  CAPTURE(path, range);
  checkClean(Sample().build(format("[SweptDiskSolid({},0.1,$,{})]", path, range)),
             0.01 * kPi * size);
}

TEST_CASE("Lengths limit a sweep along any curve") {
  checkBounds(sweptByLength(line(2), -1, 5), {-1, -0.05, -0.05}, {5, 0.05, 0.05});
  checkClean(sweptByLength(line(1), 0, 5000, {.length = 0.001}), 0.05);
  checkClean(sweptByLength(format("[SurfaceCurve({},(),.CURVE3D.)]", line(1)), 2, 5), 0.03);
  // These are the parameters 0 and 1, which would mean all of it.
  checkClean(sweptByLength(kCorner, 0, 3), 0.03);
  checkClean(sweptByLength(format("[Circle({},2)]", frame()), 10, 15), 0.05);
  checkClean(sweptByLength(format("[Ellipse({},3,1)]", frame()), 1, 6), 0.05, 1e-4);

  const Shape tooLong = sweptByLength(kCorner, 4, 9);
  CHECK(tooLong.volume == Approx(0.03));
  CHECK(tooLong.says("sweep-parameters", "beyond"));
}

TEST_CASE("An endless directrix with no limits is reported") {
  CHECK(Sample().build(format("[SweptDiskSolid({},0.1,$,$,$)]", line(1))).says("sweep-parameters"));
}

TEST_CASE("The offset of a line has no ends either") {
  const Text beside = trimmed(format("[OffsetCurve2D({},1,.F.)]", line(1)), 2, 7);
  checkBounds(Sample().build(format("[SweptDiskSolid({},0.1,$,$,$)]", beside)), {2, 0.9, -0.1},
              {7, 1.1, 0.1});
}

TEST_CASE("A profile follows the normal of its surface, whichever way the directrix runs") {
  const Text straight = wall(polyline({{0, 0}, {4, 0}}));
  SECTION("against the curve, and beyond its end") {
    checkBounds(sweptOn(straight, polyline({{5, 0, 2}, {0, 0, 2}})), {0, -1.5, 1.9},
                {5, -0.5, 2.1});
  }
  SECTION("along the extrusion") {
    checkBounds(sweptOn(straight, polyline({{1, 0, 0}, {1, 0, 3}})), {0.9, -1.5, 0},
                {1.1, -0.5, 3});
  }
  SECTION("backwards round a corner") {
    const Shape shape = sweptOn(wall(kCorner), polyline({{3, 4, 0}, {3, 0, 0}, {0, 0, 0}}));
    checkClean(shape, 0.2 * 9);
    checkBounds(shape, {0, -1.5, -0.1}, {4.5, 4, 0.1});
  }
  SECTION("on a surface with a position of its own") {
    const Text turned = wall(polyline({{0, 0}, {4, 0}}), frame({7, 0, 0}, kUp, {0, 1, 0}));
    checkBounds(sweptOn(turned, polyline({{7, 4, 0}, {7, 0, 0}})), {7.5, 0, -0.1}, {8.5, 4, 0.1});
  }
  SECTION("on a trimmed plane, whose one reversed parameter turns it over") {
    const Text under = format("[RectangularTrimmedSurface([Plane({})],9,0,0,9,.F.,.T.)]", frame());
    checkBounds(sweptOn(under, polyline({{0, 0, 0}, {4, 0, 0}})), {0, -0.1, -1.5}, {4, 0.1, -0.5});
  }
  SECTION("given in the parameters of a plane") {
    const Text plane = format("[Plane({})]", frame({0, 0, 5}));
    checkBounds(sweptOn(plane, format("[Pcurve({},{})]", plane, polyline({{0, 0}, {4, 0}}))),
                {0, -0.1, 5.5}, {4, 0.1, 6.5});
  }
}

TEST_CASE("A plane may be bounded by a curve in its own parameters") {
  const Text plane = format("[Plane({})]", frame({0, 0, 5}, {0, -1, 0}));
  const Text boundary = polygon({{0, 0}, {4, 0}, {4, 3}});
  const Shape shape = Sample().build(
      format("[CurveBoundedPlane({},{},())]", plane,
             GENERATE_COPY(as<Text>{}, boundary, format("[Pcurve({},{})]", plane, boundary))));
  checkBounds(shape, {0, 0, 5}, {4, 0, 8});
}

TEST_CASE("A subedge lies on the curve of its parent") {
  Sample sample;
  const Text east = sample.add(format("[VertexPoint({})]", point({1, 0, 0})));
  const Text west = sample.add(format("[VertexPoint({})]", point({-1, 0, 0})));
  const Text circle = format("[EdgeCurve({0},{0},[Circle({1},1)],.T.)]", east, frame());
  const Text loop = format(
      "[EdgeLoop(([OrientedEdge(*,*,[Subedge({0},{1},{2})],.T.)],"
      "[OrientedEdge(*,*,[Edge({1},{0})],.T.)]))]",
      east, west, circle);
  const Shape shape = sample.build(format(
      "[FaceBasedSurfaceModel(([ConnectedFaceSet(([Face(([FaceOuterBound({},.T.)]))]))]))]", loop));
  CHECK(shape.area == Approx(kPi / 2));
  checkBounds(shape, {-1, 0, 0}, {1, 1, 0});
}

}  // namespace
}  // namespace cityshell::test
