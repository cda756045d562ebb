// Primitives, booleans, and shapes that are given by their faces.

#include <catch2/catch.hpp>

#include "tests/shapes/sample.h"

namespace cityshell::test {
namespace {

Text boolean(const Text& operation, const Text& first, const Text& second) {
  return format("[BooleanResult(.{}.,{},{})]", operation, first, second);
}

Text clipped(const Text& solid, const Text& halfSpace) {
  return format("[BooleanClippingResult(.DIFFERENCE.,{},{})]", solid, halfSpace);
}

/// What is in front of the plane.
Text beyond(Vec3 origin, Vec3 normal) {
  return format("[HalfSpaceSolid([Plane({})],.F.)]", frame(origin, normal));
}

/// The shell of a cube, facing outwards or inwards.
Text cubeShell(Vec3 corner, double side, bool outwards = true) {
  const std::vector<std::vector<int>> faces{{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4},
                                            {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}};
  const auto vertex = [&](int bits) {
    return point(corner + Vec3{side * (bits & 1), side * (bits >> 1 & 1), side * (bits >> 2)});
  };
  return format("[ClosedShell(({}))]", joined(faces, [&](const std::vector<int>& face) {
                  return format("[Face(([FaceOuterBound([PolyLoop(({}))],.{}.)]))]",
                                joined(face, vertex), outwards ? 'T' : 'F');
                }));
}

TEST_CASE("Primitives stand where the standard puts them") {
  const auto [text, volume, min, max] = GENERATE(table<Text, double, Vec3, Vec3>({
      {"[Block({},1,2,3)]", 6, {0, 0, 0}, {1, 2, 3}},
      {"[RectangularPyramid({},1,2,3)]", 2, {-0.5, -1, 0}, {0.5, 1, 3}},
      {"[RightCircularCylinder({},3,2)]", 12 * kPi, {-2, -2, 0}, {2, 2, 3}},
      {"[RightCircularCone({},3,2)]", 4 * kPi, {-2, -2, 0}, {2, 2, 3}},
      {"[CsgSolid([Sphere({},3)])]", 36 * kPi, {-3, -3, -3}, {3, 3, 3}},
  }));
  const Shape shape = Sample().build(format(fmt::runtime(text), frame()));
  checkClean(shape, volume);
  checkBounds(shape, min, max);
}

TEST_CASE("A pyramid of IFC2x3 has a corner at its origin") {
  const Text pyramid = format("[RectangularPyramid({},1,2,3)]", frame());
  checkBounds(Sample({}, "IFC2X3").build(pyramid), {0, 0, 0}, {1, 2, 3});
}

TEST_CASE("A large hollow ball is built") {
  const auto ball = [](int radius) { return format("[Sphere({},{})]", frame(), radius); };
  checkClean(Sample().build(boolean("DIFFERENCE", ball(6), ball(5))), 4 * kPi * (216 - 125) / 3);
}

TEST_CASE("Boolean trees mix their operators") {
  const Text a = block({}, {2, 2, 2});
  const Text b = block({1, 1, 1}, {2, 2, 2});
  checkClean(Sample().build(boolean("UNION", a, b)), 15);
  checkClean(Sample().build(boolean("INTERSECTION", a, b)), 1);
  checkClean(
      Sample().build(boolean("UNION", boolean("DIFFERENCE", a, b), block({5, 0, 0}, {1, 1, 1}))),
      8);
  checkClean(Sample().build(boolean("DIFFERENCE", a, boolean("DIFFERENCE", a, b))), 1);
  checkClean(Sample().build(boolean("INTERSECTION", a, beyond({0, 0, 1.5}, kUp))), 2);
}

TEST_CASE("Every clipping in a chain applies, wherever the origin of its plane is") {
  Text wall = block({}, {4, 1, 3});
  wall = clipped(wall, beyond({0, 0, 1}, {-1, 0, 1}));
  wall = clipped(wall, beyond({104, 500, -99}, {1, 0, 1}));
  wall = clipped(wall, beyond({0, 1, 0}, {0, 1, 0}));
  const Shape gable = Sample().build(wall);
  checkClean(gable, 8);
  checkBounds(gable, {0, 0, 0}, {4, 1, 3});
}

TEST_CASE("A chain of clippings may be longer than shapes may nest") {
  Text wall = block({}, {1, 1, 300});
  for (int top = 299; top >= 100; --top) wall = clipped(wall, beyond(kUp * top, kUp));
  checkClean(Sample().build(wall), 100);
}

TEST_CASE("A bounded half-space cuts only within its polygon") {
  const Text bounded =
      format("[PolygonalBoundedHalfSpace([Plane({})],.F.,{},{})]", frame({0, 0, 1}),
             frame({1, 0, 0}), polygon({{0, -1}, {1, -1}, {1, 2}, {0, 2}}));
  const Shape shape = Sample().build(clipped(block({}, {4, 1, 3}), bounded));
  checkClean(shape, 10);
  checkBounds(shape, {0, 0, 0}, {4, 1, 3});
}

TEST_CASE("The boundary of a half-space keeps its arcs") {
  const Text arc = trimmed(format("[Circle({},2)]", frame2()), 0, kPi);
  const Text bounded = format("[PolygonalBoundedHalfSpace([Plane({})],.F.,{},{})]", frame(kUp),
                              frame(), composite({arc, polyline({{-2, 0}, {2, 0}})}));
  checkClean(Sample().build(clipped(block({-3, -3, 0}, {6, 6, 2}), bounded)), 72 - 2 * kPi);
}

TEST_CASE("A half-space may stand anywhere in a tree that is finite as a whole") {
  const Text cube = block({}, {4, 4, 4});
  const Text high = beyond({0, 0, 3}, kUp);
  const Text east = beyond({2, 0, 0}, {1, 0, 0});
  const auto [tree, volume] = GENERATE_COPY(table<Text, double>({
      {boolean("INTERSECTION", high, cube), 16},
      {boolean("INTERSECTION", boolean("INTERSECTION", high, east), cube), 8},
      {boolean("INTERSECTION", boolean("DIFFERENCE", east, high), cube), 24},
      {boolean("INTERSECTION", boolean("UNION", block({}, {1, 1, 1}), high), cube), 17},
      {boolean("DIFFERENCE", boolean("INTERSECTION", high, cube), east), 8},
      {boolean("DIFFERENCE", cube, boolean("UNION", high, east)), 24},
      {boolean("DIFFERENCE", cube, format("[CsgSolid({})]", boolean("DIFFERENCE", high, east))),
       56},
  }));
  CAPTURE(tree);
  checkClean(Sample().build(tree), volume);
}

TEST_CASE("Half-spaces alone may enclose a solid, and are refused where they do not") {
  const Text octant =
      boolean("INTERSECTION", beyond({}, kUp),
              boolean("INTERSECTION", beyond({}, {1, 0, 0}), beyond({}, {0, 1, 0})));
  checkClean(Sample().build(boolean("DIFFERENCE", octant, beyond({3, 0, 0}, {1, 1, 1}))), 4.5);
  CHECK(Sample().build(octant).says("broken-shape", "endless"));
}

TEST_CASE("A tool that cannot be built leaves the host whole") {
  const Shape shape =
      Sample().build(boolean("DIFFERENCE", block({}, {2, 2, 2}), block({}, {1, 0, 1})));
  CHECK(shape.volume == Approx(8));
  CHECK(shape.says("broken-shape", "YLength"));
}

TEST_CASE("Faceted B-reps, with voids, and surface models") {
  checkClean(Sample().build(format("[FacetedBrep({})]", cubeShell({}, 2))), 8);
  const bool voidFacesOut = GENERATE(false, true);
  const Text hollow = format("[FacetedBrepWithVoids({},({}))]", cubeShell({}, 3),
                             cubeShell({1, 1, 1}, 1, voidFacesOut));
  CHECK(Sample().build(hollow).volume == Approx(26));
  checkClean(Sample().build(format("[ShellBasedSurfaceModel(({},{}))]", cubeShell({}, 2),
                                   cubeShell({5, 0, 0}, 1))),
             9);
}

TEST_CASE("Face sets have holes, and may index their points twice") {
  const Text points =
      "[CartesianPointList3D(((0,0,0),(3,0,0),(3,3,0),(0,3,0),(1,1,0),(1,2,0),(2,2,0),(0,0,2)))]";
  const Shape pierced = Sample().build(
      format("[PolygonalFaceSet({},.F.,([IndexedPolygonalFaceWithVoids((1,2,3,4),((5,6,7)))]),$)]",
             points));
  CHECK(pierced.area == Approx(8.5));
  const Text tetrahedron = "[TriangulatedFaceSet({},$,.T.,((1,3,2),(1,2,4),(2,3,4),(3,1,4)),({}))]";
  checkClean(Sample().build(format(fmt::runtime(tetrahedron), points, "1,2,4,8")), 3);
  CHECK(Sample()
            .build(format(fmt::runtime(tetrahedron), points, "1,2,4,9"))
            .says("broken-shape", "index 9"));
}

TEST_CASE("Coordinates of map size keep their small features") {
  const Vec3 far{3'500'000.123, 5'400'000.456, 0};
  const Text drilled = format("[ArbitraryProfileDefWithVoids(.AREA.,$,{},([Circle({},0.01)]))]",
                              polygon({{far.x, far.y}, {far.x + 0.1, far.y}, {far.x, far.y + 0.1}}),
                              frame2(far.x + 0.03, far.y + 0.03));
  const Text bar =
      format("[SweptDiskSolid({},0.01,$,$,$)]", polyline({far, far + kUp, far + Vec3{1, 0, 1}}));
  checkClean(Sample().build(extrusion(drilled)), 0.005 - 1e-4 * kPi);
  checkClean(Sample().build(bar), 2e-4 * kPi);
  const Shape cube = Sample().build(format("[FacetedBrep({})]", cubeShell(far, 0.1)));
  checkClean(cube, 0.001);
  checkBounds(cube, far, far + Vec3{0.1, 0.1, 0.1});
}

/// Writes advanced B-reps about the z axis.
class Lathe : public Sample {
 public:
  Text vertex(Vec3 at) { return add(format("[VertexPoint({})]", point(at))); }
  Text arc(const Text& from, const Text& to, double radius, double z) {
    return add(format("[EdgeCurve({},{},[Circle({},{})],.T.)]", from, to, frame(kUp * z), radius));
  }
  Text line(const Text& from, const Text& to) { return add(format("[Edge({},{})]", from, to)); }

  /// An edge with a leading minus is used backwards.
  static Text face(const Text& surface, const std::vector<std::vector<Text>>& loops,
                   bool sense = true) {
    const auto use = [](const Text& edge) {
      const bool back = edge[0] == '-';
      return format("[OrientedEdge(*,*,{},.{}.)]", edge.substr(back ? 1 : 0), back ? 'F' : 'T');
    };
    const auto bound = [&](const std::vector<Text>& loop) {
      return format("[FaceBound([EdgeLoop(({}))],.T.)]", joined(loop, use));
    };
    return format("[AdvancedFace(({}),{},.{}.)]", joined(loops, bound), surface, sense ? 'T' : 'F');
  }
  static Text cap(const std::vector<Text>& loop, double z) {
    return face(format("[Plane({})]", frame(kUp * z)), {loop}, loop[0][0] != '-');
  }
  Shape solid(const std::vector<Text>& faces) {
    return build(format("[AdvancedBrep([ClosedShell(({}))])]", joined(faces, std::identity())));
  }
};

TEST_CASE("An advanced cylinder is the same however its side is divided") {
  Lathe lathe;
  const Text side = GENERATE(
      format("[CylindricalSurface({},2)]", frame()),
      format("[SurfaceOfLinearExtrusion({},$,{},3)]", outline(format("[Circle({},2)]", frame2())),
             direction(kUp)),
      format(
          "[SurfaceOfRevolution([ArbitraryOpenProfileDef(.CURVE.,$,{})],$,[Axis1Placement({},$)])]",
          polyline({{2, 0, 0}, {2, 0, 3}}), point({})));
  const Text a = lathe.vertex({2, 0, 0});
  const Text b = lathe.vertex({2, 0, 3});
  const Text seam = lathe.line(a, b);
  const Text bottom = lathe.arc(a, a, 2, 0);
  const Text top = lathe.arc(b, b, 2, 3);
  const auto closed = [&](const Text& wall) {
    return lathe.solid({wall, Lathe::cap({"-" + bottom}, 0), Lathe::cap({top}, 3)});
  };
  SECTION("with a seam") {
    checkClean(closed(Lathe::face(side, {{bottom, seam, "-" + top, "-" + seam}})), 12 * kPi);
  }
  SECTION("with two rims and no seam") {
    checkClean(closed(Lathe::face(side, {{bottom}, {"-" + top}})), 12 * kPi);
  }
  SECTION("in halves, one of them wound the wrong way") {
    const Text c = lathe.vertex({-2, 0, 0});
    const Text d = lathe.vertex({-2, 0, 3});
    const Text back = lathe.line(c, d);
    const Text ac = lathe.arc(a, c, 2, 0);
    const Text ca = lathe.arc(c, a, 2, 0);
    const Text bd = lathe.arc(b, d, 2, 3);
    const Text db = lathe.arc(d, b, 2, 3);
    const Shape shape = lathe.solid({Lathe::face(side, {{ac, back, "-" + bd, "-" + seam}}),
                                     Lathe::face(side, {{back, db, "-" + seam, "-" + ca}}),
                                     Lathe::cap({"-" + ac, "-" + ca}, 0), Lathe::cap({bd, db}, 3)});
    CHECK(shape.volume == Approx(12 * kPi));
    CHECK(shape.says("faces-turned"));
  }
}

TEST_CASE("An advanced face may hold a pole of its surface") {
  Lathe lathe;
  const Text a = lathe.vertex({3, 0, 0});
  const Text rim = lathe.arc(a, a, 3, 0);
  const Text dome = Lathe::face(format("[SphericalSurface({},3)]", frame()), {{rim}});
  const Shape shape = lathe.solid({dome, Lathe::cap({"-" + rim}, 0)});
  checkClean(shape, 18 * kPi);
  checkBounds(shape, {-3, -3, 0}, {3, 3, 3});
  CHECK(lathe.solid({dome}).says("open-shell"));
}

TEST_CASE("Bounded surfaces are sheets") {
  const auto areaOf = [](const Text& surface) {
    return Sample().build(format("[GeometricSet(({}))]", surface)).area;
  };
  CHECK(areaOf(format("[CurveBoundedPlane([Plane({})],{},([Circle({},1)]))]", frame(),
                      polygon({{-2, -2}, {2, -2}, {2, 2}, {-2, 2}}), frame2())) ==
        Approx(16 - kPi));
  CHECK(areaOf(format("[SurfaceOfRevolution([ArbitraryOpenProfileDef(.CURVE.,$,{})],$,["
                      "Axis1Placement({},{})])]",
                      polyline({{0, 0}, {3, 4}}), point({}), direction({0, 1, 0}))) ==
        Approx(15 * kPi));
  CHECK(areaOf(format("[BSplineSurfaceWithKnots(1,1,(({},{}),({},{})),.UNSPECIFIED.,.F.,.F.,.F.,"
                      "(2,2),(2,2),(0,1),(0,1),.UNSPECIFIED.)]",
                      point({}), point({0, 2, 0}), point({3, 0, 4}), point({3, 2, 4}))) ==
        Approx(10));
}

}  // namespace
}  // namespace cityshell::test
