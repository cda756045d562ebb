// A product with several representations of its body.

#include <catch2/catch.hpp>

#include "tests/shapes/sample.h"

namespace cityshell::test {
namespace {

Text bareContext() { return "[GeometricRepresentationContext($,'Model',3,$,$,$)]"; }

Text view(const Text& target, const Text& scale = "$") {
  return format("[GeometricRepresentationSubContext('Body','Model',*,*,*,*,{},{},.{}.,$)]",
                bareContext(), scale, target);
}

Text shown(const Text& context, const Text& items, const Text& identifier = "Body",
           const Text& type = "CSG") {
  return format("[ShapeRepresentation({},'{}','{}',({}))]", context, identifier, type, items);
}

Shape productOf(const Text& first, const Text& second) {
  Sample sample;
  return sample.read(sample.addProduct(first + "," + second));
}

TEST_CASE("Bodies in different contexts are alternatives, in whatever order") {
  const auto [better, worse] = GENERATE(table<Text, Text>({
      {view("MODEL_VIEW"), view("SKETCH_VIEW")},
      {view("MODEL_VIEW"), bareContext()},
      {view("MODEL_VIEW", "0.02"), view("MODEL_VIEW", "0.005")},
      {view("MODEL_VIEW", "50."), view("MODEL_VIEW", "200.")},
      {bareContext(), view("PLAN_VIEW")},
      {bareContext(), view("ELEVATION_VIEW")},
      {view("SKETCH_VIEW"), view("SECTION_VIEW")},
  }));
  CAPTURE(better, worse);
  const Text wanted = shown(better, block({}, {1, 1, 1}));
  const Text other = shown(worse, block({}, {2, 2, 2}));
  checkClean(productOf(wanted, other), 1);
  checkClean(productOf(other, wanted), 1);
}

TEST_CASE("Any shape of the model wins over a body in a drawing") {
  checkClean(productOf(shown(view("PLAN_VIEW"), block({}, {2, 2, 2})),
                       shown(bareContext(), block({}, {1, 1, 1}), "Facetation")),
             1);
}

TEST_CASE("Bodies in one context are parts, also where the file repeats the context") {
  const Text type = GENERATE("CSG", "SweptSolid");
  const Text lower = shown(bareContext(), extrusion(outline(polygon({{0, 0}, {2, 0}, {2, 2}}))));
  const Text upper = extrusion(outline(polygon({{0, 0}, {2, 2}, {0, 2}})));
  checkClean(productOf(lower, shown(bareContext(), upper, "Body", type)), 4);
}

TEST_CASE("The same shape in another type of representation counts once") {
  const Shape shape =
      productOf(shown(bareContext(), block({-1, -1, 0}, {2, 2, 1})),
                shown(bareContext(), extrusion(rectangle(2, 2)), "Body", "SweptSolid"));
  CHECK(shape.volume == Approx(4));
  CHECK(shape.says("repeated-body"));
}

}  // namespace
}  // namespace cityshell::test
