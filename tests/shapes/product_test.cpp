// Placements, mapped items, the choice of representation, and broken input.

#include <catch2/catch.hpp>
#include <cmath>

#include "kernel/base/parallel.h"
#include "tests/shapes/sample.h"

namespace cityshell::test {
namespace {

Text cube() { return block({}, {1, 1, 1}); }

Text map(const Text& items, const Text& origin = frame()) {
  return format("[RepresentationMap({},{})]", origin, representation(items));
}

Text mapped(const Text& source, Vec3 shift = {}) {
  return format("[MappedItem({},[CartesianTransformationOperator3D($,$,{},$,$)])]", source,
                point(shift));
}

Text footprint(const Text& curves) {
  return representation(format("[GeometricCurveSet(({}))]", curves), "FootPrint",
                        "GeometricCurveSet");
}

Text boundingBox(Vec3 corner, Vec3 size) {
  return representation(format("[BoundingBox({},{},{},{})]", point(corner), size.x, size.y, size.z),
                        "Box", "BoundingBox");
}

TEST_CASE("Local placements compose") {
  const Text outer = format("[LocalPlacement($,{})]", frame({10, 0, 0}, kUp, {0, 1, 0}));
  checkBounds(Sample().build(block({}, {1, 2, 3}),
                             format("[LocalPlacement({},{})]", outer, frame({5, 0, 1}))),
              {8, 5, 1}, {10, 6, 4});
}

TEST_CASE("A grid placement is where its offset axes cross, in the frame of their grid") {
  Sample sample;
  const Text u = sample.add(format("[GridAxis('A',{},.T.)]", polyline({{0, 2}, {1, 2}})));
  const Text v = sample.add(format("[GridAxis('1',[Circle({},6)],.F.)]", frame2()));
  sample.add(format("[Grid('g',$,$,$,$,[LocalPlacement($,{})],$,({}),({}),$,$)]",
                    frame({100, 0, 0}), u, v));
  // The line y = 3 and the circle of radius 5.
  const Text crossing = format("[VirtualGridIntersection(({},{}),(1,-1,7))]", u, v);
  checkBounds(sample.build(cube(), format("[GridPlacement({},$)]", crossing)), {104, 3, 7},
              {105, 4, 8});
  checkBounds(sample.build(cube(), format("[GridPlacement({},[Direction((0,1))])]", crossing)),
              {103, 3, 7}, {104, 4, 8});
}

TEST_CASE("A mapped item composes its target with its origin, and may mirror and stretch") {
  const Text source = map(format("[RightCircularCylinder({},1,1)]", frame()), frame({2, 0, 0}));
  const Shape shape = Sample().build(
      format("[MappedItem({},[CartesianTransformationOperator3DnonUniform({},{},{},2,$,3,4)])]",
             source, direction({-1, 0, 0}), direction({0, 1, 0}), point({0, 0, 1})));
  checkClean(shape, 24 * kPi, 1e-4);
  checkBounds(shape, {-6, -3, 1}, {-2, 3, 5}, 1e-3);
}

TEST_CASE("A map is built once, and every user hears of its faults") {
  Sample sample;
  const Text source = sample.add(map(mapped(map(cube() + "," + block({}, {0, 1, 1})))));
  const Text twice = representation(mapped(source) + "," + mapped(source, kUp));
  std::vector<Text> products(64);
  for (Text& product : products) product = sample.addProduct(twice);
  const auto file = sample.file();
  const ifc::BodyReader reader(file, {});
  const auto results =
      parallelMap(products, [&](const Text& id) { return reader.read(find(*file, id)); });
  for (const BuiltBody& built : results) {
    REQUIRE(built.body.instances().size() == 2);
    CHECK(built.body.instances()[1].item == results[0].body.instances()[0].item);
    REQUIRE(built.diagnostics.size() == 1);
    CHECK(built.diagnostics[0].message == results[0].diagnostics[0].message);
  }
}

TEST_CASE("The limit on nesting does not depend on what was built before") {
  Sample sample;
  std::vector<Text> products;
  Text item = cube();
  for (int i = 1; i <= 80; ++i) {
    item = sample.add(mapped(map(item)));
    if (i % 40 == 0) products.push_back(sample.addProduct(representation(item)));
  }
  const auto file = sample.file();
  const ifc::BodyReader reader(file, {});
  CHECK(reader.read(find(*file, products[1])).body.empty());
  CHECK_FALSE(reader.read(find(*file, products[0])).body.empty());
  CHECK(reader.read(find(*file, products[1])).body.empty());
}

TEST_CASE("Cycles and shapes that double at each level cost one element") {
  Sample sample;
  const Text tool = sample.add(cube());
  Text item;
  SECTION("a map") {
    item = sample.add(
        format("[MappedItem([RepresentationMap($,{})],$)]", representation(sample.next(2))));
  }
  SECTION("a first operand") {
    item = sample.add(format("[BooleanResult(.DIFFERENCE.,{},{})]", sample.next(), tool));
  }
  SECTION("a second operand") {
    item = sample.add(format("[BooleanResult(.DIFFERENCE.,{},{})]", tool, sample.next()));
  }
  SECTION("a curve") { item = extrusion(outline(sample.add(trimmed(sample.next(), 0, 1)))); }
  SECTION("a profile") {
    item = extrusion(sample.add(format("[MirroredProfileDef(.AREA.,$,{},*,$)]", sample.next())));
  }
  SECTION("doubling") {
    item = tool;
    for (int i = 0; i < 40; ++i) item = sample.add(mapped(map(format("{0},{0}", item))));
  }
  const Shape shape = sample.build(item);
  CHECK(shape.body.empty());
  CHECK(shape.says("shape-too-complex"));
  checkClean(sample.build(tool), 1);
}

TEST_CASE("A placement that is relative to itself costs its element") {
  Sample sample;
  const Text origin = sample.add(frame());
  const Text placement = sample.add(format("[LocalPlacement({},{})]", sample.next(), origin));
  CHECK(sample.build(cube(), placement).says("broken-shape", "relative to itself"));
}

TEST_CASE("A bad item costs only itself, and is named") {
  const auto [item, cause] = GENERATE(table<Text, Text>({
      {"#9999", "#9999"},
      {extrusion("#9999"), "#9999"},
      {extrusion(rectangle(0, 1)), "IfcRectangleProfileDef, XDim"},
      {extrusion(rectangle(1, 1), 0), "IfcExtrudedAreaSolid"},
      {extrusion("[CircleProfileDef(.AREA.,$,$,1.E999)]"), "Radius"},
      {extrusion("[CircleProfileDef(.AREA.,$,$,1.E300)]"), "too large"},
      {extrusion("[CircleProfileDef(.AREA.,$,$,'one')]"), "Radius"},
      {extrusion(point({})), "is not a profile"},
      {extrusion(outline(polyline({{1, 1}, {1, 1}}))), "no length"},
      {extrusion(outline(format("[BSplineCurveWithKnots(3,({}),$,$,$,(4,4),(0,1),$)]", point({})))),
       "knots"},
      {"[FacetedBrep([ClosedShell(())])]", "IfcFacetedBrep"},
  }));
  CAPTURE(item);
  const Shape shape = Sample().build(item + "," + cube());
  CHECK(shape.volume == Approx(1));
  CHECK(shape.says("broken-shape", cause));
}

TEST_CASE("What is not supported is named") {
  Sample sample({}, "IFC4X3_ADD2");
  const Shape shape = sample.build("[SectionedSpine($,(),())]," + cube());
  CHECK(shape.volume == Approx(1));
  CHECK(shape.says("unsupported-entity", "IfcSectionedSpine is not supported"));
  CHECK(
      sample.build(cube(), "[LinearPlacement($,$,$)]").says("broken-shape", "IfcLinearPlacement"));
  const Shape placed = sample.build(cube(), format("[LinearPlacement($,$,{})]", frame({5, 0, 0})));
  checkBounds(placed, {5, 0, 0}, {6, 1, 1});
  CHECK(placed.says("linear-placement"));
}

TEST_CASE("The body is chosen over footprints, clearances and boxes") {
  Sample sample;
  const Text others = footprint(polygon({{500, 0}, {501, 0}, {501, 1}})) + "," +
                      representation(block({}, {9, 9, 9}), "Clearance") + "," +
                      boundingBox({}, {7, 7, 7});
  const Text slab = sample.addProduct(others + "," + representation(cube()), "$", "Slab");
  checkBounds(sample.read(slab), {0, 0, 0}, {1, 1, 1});

  const Text drawn =
      sample.addProduct(others + "," + representation(mapped(map(polyline({{}, kUp})))));
  const Text unnamed = sample.addProduct(representation(cube(), ""));
  const Text reference = representation(cube(), "Reference");
  const Text cut = sample.addProduct(reference, "$", "OpeningElement");
  const Text uncut =
      sample.addProduct(reference + "," + representation(cube()), "$", "OpeningElement");
  const auto file = sample.file();
  const ifc::BodyReader reader(file, {});
  CHECK_FALSE(reader.hasBody(find(*file, drawn)));
  CHECK(reader.hasBody(find(*file, unnamed)));
  CHECK(reader.hasBody(find(*file, cut)));
  CHECK(reader.isReferenceOnly(find(*file, cut)));
  CHECK_FALSE(reader.isReferenceOnly(find(*file, uncut)));
}

TEST_CASE("A space with only a footprint is raised to the height that the file gives") {
  Sample sample;
  const Text floor = footprint(polyline({{0, 0}, {4, 0}, {4, 3}}) + "," +
                               polygon({{1, 1}, {2, 1}, {2, 2}, {1, 2}}) + "," +
                               polyline({{0, 0}, {0, 3}, {4, 3}}));
  const Text boxed =
      sample.addProduct(floor + "," + boundingBox({0, 0, 0.5}, {4, 3, 2}), "$", "Space");
  const Shape room = sample.read(boxed);
  CHECK(room.volume == Approx(22));
  checkBounds(room, {0, 0, 0.5}, {4, 3, 2.5});

  const Text bare = sample.addProduct(floor, "$", "Space");
  CHECK(sample.read(bare).says("footprint-only", "nothing gives its height"));
  sample.add(
      format("[BuildingStorey('s',$,$,$,$,[LocalPlacement($,{})],$,$,$,$)]", frame(kUp * 3)));
  CHECK(sample.read(bare).volume == Approx(33));
  sample.add(
      format("[RelDefinesByProperties('r',$,$,$,({}),[ElementQuantity('q',$,$,$,$,"
             "([QuantityLength('Height',$,$,2.5,$)]))])]",
             bare));
  CHECK(sample.read(bare).volume == Approx(27.5));
}

TEST_CASE("A building may have its own body or footprint") {
  Sample sample;
  const Text floor = footprint(polygon({{0, 0}, {4, 0}, {4, 3}}));
  checkClean(sample.read(sample.addProduct(floor + "," + representation(cube()), "$", "Building")),
             1);
  CHECK(sample.read(sample.addProduct(floor, "$", "Building")).area == Approx(6));
}

TEST_CASE("Terrain follows its break lines") {
  const Text points =
      format("{},{},{},{}", point({0, 1}), point({0, -1}), point({-3, 0, 1}), point({3, 0, 1}));
  const auto areaOf = [](const Text& elements) {
    Sample sample;
    const Text survey =
        representation(format("[GeometricCurveSet(({}))]", elements), "SurveyPoints");
    return sample.read(sample.addProduct(survey, "$", "Site")).area;
  };
  CHECK(areaOf(points) == Approx(2 * std::sqrt(10)));  // A valley along the short diagonal.
  CHECK(areaOf(points + "," + polyline({{-3, 0, 1}, {3, 0, 1}})) == Approx(6 * std::sqrt(2)));
}

}  // namespace
}  // namespace cityshell::test
