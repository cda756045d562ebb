#include <catch2/catch.hpp>
#include <numbers>

#include "tests/sketches/sketch.h"

using namespace cityshell;
using namespace cityshell::test;

namespace {

constexpr Vec3 kCorner{6, 4, 3};

Approx about(double value) { return Approx(value).margin(1e-3); }

const Surface& firstOf(const Solid& solid, SurfaceKind kind) {
  const auto found = std::find_if(solid.surfaces.begin(), solid.surfaces.end(),
                                  [&](const Surface& surface) { return surface.kind == kind; });
  REQUIRE(found != solid.surfaces.end());
  return *found;
}

struct FurnishedHut {
  Sketch sketch;
  Sketch::Hut hut = sketch.hut({}, kCorner);
  ElementId space = sketch.spaceIn({}, kCorner);

  /// That the shell and the room are valid, and each have one such surface of that area.
  void expect(SurfaceKind kind, double outside, double inside) const {
    const Derived derived(sketch);
    const Solid& room = derived.building().rooms.at(0).solid;
    CHECK(isValid(derived.shell()));
    CHECK(isValid(room));
    CHECK(countOf(derived.shell(), kind) == (outside > 0));
    CHECK(areaOf(derived.shell(), kind) == about(outside));
    CHECK(areaOf(room, kind) == about(inside));
  }
};

}  // namespace

TEST_CASE_METHOD(FurnishedHut, "a window is a polygon in a matching hole of its wall") {
  const ElementId window = sketch.fill(Role::Window, hut.south, {1, -0.5, 1}, {2.5, 0.5, 2});
  expect(SurfaceKind::Window, 1.5, 1.5);
  const Derived derived(sketch);
  const Surface& pane = firstOf(derived.shell(), SurfaceKind::Window);
  const Surface& wall = derived.shell().surfaces.at(pane.host.value());
  CHECK(pane.source == sketch.identity(window));
  CHECK(wall.source == sketch.identity(hut.south));
  CHECK(wall.polygons.at(0).rings.size() == 2);
  CHECK(area(wall.polygons[0]) == about(18 - 1.5));
}

TEST_CASE_METHOD(FurnishedHut, "a door at the foot of its wall leaves the ground alone") {
  sketch.fill(Role::Door, hut.south, {1, 0, 0}, {2, 0.25, 2.25});
  expect(SurfaceKind::Door, 2.25, 2);
}

TEST_CASE_METHOD(FurnishedHut, "a skylight is set into the roof and the ceiling") {
  sketch.fill(Role::Window, hut.roof, {1, 1, 2.5}, {2, 3, 3.5});
  expect(SurfaceKind::Window, 2, 2);
}

TEST_CASE_METHOD(FurnishedHut, "a corner window is one surface on two walls") {
  const ElementId window = sketch.fill(Role::Window, hut.south, {-0.1, -0.1, 1}, {1.5, 1.5, 2});
  sketch.model.elements[hut.west].openings.push_back(sketch.model.elements[window].fills);
  expect(SurfaceKind::Window, 3, 2.5);
}

TEST_CASE_METHOD(FurnishedHut, "a window shows through cladding that was not cut") {
  sketch.fill(Role::Window, hut.south, {1, 0, 1}, {2.5, 0.25, 2});
  sketch.box(Role::Wall, {0, -0.12, 0}, {6, 0, 3});
  expect(SurfaceKind::Window, 1.5, 1.5);
}

TEST_CASE_METHOD(FurnishedHut, "an unfilled opening is a closure, and a niche is not") {
  sketch.opening(hut.south, {1, -0.1, 1}, {2, 0.35, 2});
  sketch.opening(hut.north, {1, 3.7, 1}, {2, 3.85, 2});
  expect(SurfaceKind::Closure, 1, 1);
}

TEST_CASE_METHOD(FurnishedHut, "a window that fills nothing is matched with its opening") {
  sketch.opening(hut.south, {1, -0.1, 1}, {2.5, 0.35, 2});
  sketch.box(Role::Window, {1.05, 0.1, 1.05}, {2.45, 0.15, 1.95});
  expect(SurfaceKind::Window, 1.5, 1.5);
}

TEST_CASE_METHOD(FurnishedHut, "a window with no opening closes the hole that it stands in") {
  sketch.erase(hut.south);
  sketch.box(Role::Wall, {0, 0, 0}, {1, 0.25, 3});
  sketch.box(Role::Wall, {2.5, 0, 0}, {6, 0.25, 3});
  sketch.box(Role::Wall, {1, 0, 0}, {2.5, 0.25, 1});
  sketch.box(Role::Wall, {1, 0, 2}, {2.5, 0.25, 3});
  sketch.box(Role::Window, {1, 0.1, 1}, {2.5, 0.15, 2});
  expect(SurfaceKind::Window, 1.5, 1.5);
}

TEST_CASE_METHOD(FurnishedHut, "a wall that came with its hole is closed flush") {
  Diagnostics notes;
  const ElementId window = sketch.fill(Role::Window, hut.south, {1, -0.1, 1}, {2.5, 0.35, 2});
  sketch.model.elements[hut.south].body =
      Lazy<BuiltBody>(BuiltBody{sketch.model.cutBody(hut.south, notes), {}});
  sketch.model.elements[sketch.model.elements[window].fills].alreadyCut = GENERATE(false, true);
  expect(SurfaceKind::Window, 1.5, 1.5);
  CHECK(volumeOf(Derived(sketch).shell()) == about(72));
}

TEST_CASE_METHOD(FurnishedHut, "a curtain wall is its panels, and those of glass are windows") {
  sketch.erase(hut.south);
  const ElementId curtain = sketch.add(Role::CurtainWall);
  const ElementId glass = sketch.box(Role::Plate, {0, 0.22, 0}, {2.95, 0.25, 3});
  const ElementId mullion = sketch.box(Role::Member, {2.95, 0.1, 0}, {3.05, 0.25, 3});
  const ElementId panel = sketch.box(Role::Plate, {3.05, 0.22, 0}, {6, 0.25, 3});
  for (const ElementId part : {glass, mullion, panel}) sketch.model.elements[part].whole = curtain;
  sketch.glaze(glass);

  const Derived derived(sketch);
  CHECK(volumeOf(derived.shell()) == about(6 * 3.78 * 3));
  CHECK(areaOf(derived.shell(), SurfaceKind::Window) == about(2.95 * 3));
  CHECK(countOf(derived.shell(), SurfaceKind::Closure) == 0);
  CHECK(derived.building().fixtures.empty());
}

TEST_CASE("a window in a curved wall follows the curve") {
  constexpr double kPi = std::numbers::pi;
  Sketch sketch;
  const ElementId wall = sketch.arc(Role::Wall, 2.7, 3, kPi, 0, 3);
  sketch.box(Role::Wall, {-3, -0.3, 0}, {3, 0, 3});
  sketch.arc(Role::Slab, 0, 3, kPi, 0, 0.2);
  sketch.arc(Role::Roof, 0, 3, kPi, 2.8, 3);
  sketch.fill(Role::Window, wall, {-0.75, 2, 1}, {0.75, 3.5, 2});
  const Derived derived(sketch);
  CHECK(isValid(derived.shell()));
  CHECK(countOf(derived.shell(), SurfaceKind::Window) == 1);
  CHECK(areaOf(derived.shell(), SurfaceKind::Window) ==
        Approx(2 * 3 * std::asin(0.75 / 3)).epsilon(0.005));
}

TEST_CASE_METHOD(FurnishedHut, "a window that is made of parts counts once") {
  const bool isDecomposed = GENERATE(false, true);
  const ElementId hole = sketch.opening(hut.south, {1, 0, 1}, {2.5, 0.25, 2});
  const ElementId window = isDecomposed ? sketch.add(Role::Window)
                                        : sketch.box(Role::Window, {1, 0.1, 1}, {2.5, 0.18, 2});
  if (GENERATE(false, true)) sketch.model.elements[window].fills = hole;
  for (const double x : {1.05, 1.75}) {
    const Role role = isDecomposed && x < 1.5 ? Role::Plate : Role::Window;
    const ElementId sash = sketch.box(role, {x, 0.12, 1.05}, {x + 0.7, 0.16, 1.95});
    if (isDecomposed) sketch.model.elements[sash].whole = window;
  }
  sketch.move(turnAboutZ(GENERATE(0.0, 0.7)));
  expect(SurfaceKind::Window, 1.5, 1.5);
  const Derived derived(sketch);
  CHECK(firstOf(derived.shell(), SurfaceKind::Window).source == sketch.identity(window));
  CHECK(derived.building().fixtures.empty());
}

TEST_CASE_METHOD(FurnishedHut, "a shopfront that fills an opening shows its panes") {
  const double width = GENERATE(2.0, 4.5);
  const ElementId front = sketch.fill(GENERATE(Role::CurtainWall, Role::Proxy), hut.south,
                                      {1, 0, 0.25}, {1 + width, 0.25, 2.5});
  const ElementId pane = sketch.box(Role::Plate, {1, 0.1, 0.25}, {1 + width, 0.12, 2.5});
  sketch.model.elements[pane].whole = front;
  sketch.glaze(pane);
  const Derived derived(sketch);
  CHECK(areaOf(derived.shell(), SurfaceKind::Window) == about(width * 2.25));
  CHECK(volumeOf(derived.shell()) == about(72 - width * 2.25 * 0.1));
}

TEST_CASE_METHOD(FurnishedHut, "a transparent proxy that fills an opening is a window") {
  const ElementId proxy = sketch.box(Role::Proxy, {1, 0.1, 1}, {2.5, 0.15, 2});
  const ElementId hole = sketch.opening(hut.south, {1, 0, 1}, {2.5, 0.25, 2});
  sketch.model.elements[proxy].fills = hole;
  sketch.glaze(proxy);
  expect(SurfaceKind::Window, 1.5, 1.5);
}

TEST_CASE_METHOD(FurnishedHut, "a window shows though its opening stops short of the facade") {
  const ElementId thick = sketch.box(Role::Wall, {0, -0.3, 0}, {6, 0.25, 3});
  sketch.erase(hut.south);
  const ElementId hole = sketch.opening(thick, {1, -0.15, 1}, {2.5, 0.6, 2});
  sketch.model.elements[sketch.box(Role::Window, {1, -0.3, 1}, {2.5, 0.25, 2})].fills = hole;
  expect(SurfaceKind::Window, 1.5, 1.5);
}

TEST_CASE_METHOD(FurnishedHut,
                 "a window that fills a whole side is hosted by a wall, not a floor") {
  sketch.erase(hut.south);
  sketch.box(Role::Window, {0.25, 0.24, 0.25}, {5.75, 0.25, 2.75});
  const Derived derived(sketch);
  const Solid& room = derived.building().rooms.at(0).solid;
  CHECK(room.surfaces.at(firstOf(room, SurfaceKind::Window).host.value()).kind ==
        SurfaceKind::InteriorWall);
}
