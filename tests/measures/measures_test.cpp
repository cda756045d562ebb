#include <catch2/catch.hpp>

#include "tests/sketches/sketch.h"

using namespace cityshell;
using namespace cityshell::test;

namespace {

using enum Beyond::Kind;

Approx about(double value) { return Approx(value).margin(2e-3); }

/// Its air runs from 0 to 8, 4 and 6, within walls and slabs of 0.25.
struct Barn {
  Sketch sketch;
  Sketch::Hut hut = sketch.hut({-0.25, -0.25, -0.25}, {8.25, 4.25, 6.25});

  IdentityPtr space(Vec3 min, Vec3 max) {
    return sketch.identity(sketch.box(Role::Space, min, max));
  }
  void storey(double elevation) {
    sketch.container = sketch.building;
    sketch.container = sketch.add(Role::Storey);
    sketch.model.elements[sketch.container].elevation = elevation;
  }
  /// The rooms, split.
  [[nodiscard]] std::vector<cityshell::Room> split(double ground = 0) const {
    const Derived derived(sketch, {.boundaries = true, .groundLevel = ground});
    for (const auto& room : derived.building().rooms) CHECK(isValid(room.solid));
    return derived.building().rooms;
  }
};

/// The area of a room's surfaces with that beyond them.
double areaTo(const cityshell::Room& room, Beyond::Kind kind, double thickness,
              const IdentityPtr& other = {}) {
  double sum = 0;
  for (const Surface& surface : room.solid.surfaces) {
    const Beyond& beyond = surface.beyond.value();
    if (beyond.kind != kind || beyond.room != other || beyond.thickness != about(thickness))
      continue;
    for (const Polygon& polygon : surface.polygons) sum += area(polygon);
  }
  return sum;
}

}  // namespace

TEST_CASE_METHOD(Barn, "a building's measures are the same wherever it stands") {
  sketch.fill(Role::Window, hut.south, {1, -0.5, 2}, {3, 0.5, 3.5});
  const double raised = GENERATE(0.0, 412.3);
  for (const double level : {2.8, 3.0, 6.25}) storey(level);
  sketch.move(Transform::translation({raised * 1000, 0, raised}) * turnAboutZ(raised));
  const Derived derived(sketch, {.groundLevel = raised + 1});

  const BuildingMeasures& measures = derived.building().measures.value();
  constexpr double kPlan = 8.5 * 4.5;
  CHECK(measures.volume == about(kPlan * 6.5));
  CHECK(measures.volumeAboveGround == about(kPlan * 5.25));
  CHECK(measures.footprintArea == about(kPlan));
  CHECK(measures.envelopeArea == about(2 * kPlan + 26 * 6.5));
  CHECK(measures.windowArea == about(3));
  CHECK(measures.grossFloorArea.value() == about(2 * kPlan));
  const std::vector<double> floors{kPlan, 0, kPlan, 0};
  for (std::size_t i = 0; i < floors.size(); ++i) {
    CHECK(derived.building().storeys.at(i).grossFloorArea.value() == about(floors[i]));
  }
}

TEST_CASE("a storey's outline is the shell's section a metre above it") {
  Sketch sketch;
  // A ring of 12 by 10 around a yard of 4 by 2, and on its west wing a block with a sloping side.
  sketch.hut({0, 0, 0}, {4, 10, 4});
  sketch.hut({8, 0, 0}, {12, 10, 4});
  sketch.hut({4, 0, 0}, {8, 4, 4});
  sketch.hut({4, 6, 0}, {8, 10, 4});
  sketch.prism(Role::Roof, {{0, 0, 4}, {0, 0, 10}, {1, 0, 10}, {4, 0, 4}}, {0, 10, 0});
  for (const double elevation : {3.0, 5.0, 10.0}) sketch.storey(elevation);
  const Transform placement = Transform::translation({500, -200, 0}) * turnAboutZ(0.4);
  sketch.move(placement);
  const Derived derived(sketch);

  const std::vector<Storey>& storeys = derived.building().storeys;
  // The second cut lies in the flat roof, and takes what rises above it.
  const std::vector<double> areas{12 * 10 - 4 * 2, 4 * 10, 3 * 10};
  for (std::size_t i = 0; i < areas.size(); ++i) {
    CHECK(storeys.at(i).grossFloorArea.value() == about(areas[i]));
    REQUIRE(storeys[i].outline.size() == 1);
    const Polygon& outline = storeys[i].outline[0];
    CHECK(areaVector(outline).z == about(areas[i]));
    CHECK(outline.rings.size() == (i == 0 ? 2 : 1));
    CHECK(outline.rings[0].size() == 4);
  }
  for (const Vec3 corner : storeys[2].outline[0].rings[0]) {
    const Vec3 drawn = placement.inverse().point(corner);
    CHECK(std::abs(drawn.x - 1.5) == about(1.5));
    CHECK(std::abs(drawn.y - 5) == about(5));
    CHECK(drawn.z == about(5));
  }
  CHECK(storeys.at(3).outline.empty());
}

TEST_CASE_METHOD(Barn, "under a slope, a room's clear height is the mean") {
  sketch.prism(Role::Space, {{0, 0, 0}, {0, 4, 0}, {0, 4, 5}, {0, 0, 2}}, {8, 0, 0});
  const RoomMeasures measures = Derived(sketch).building().rooms.at(0).measures.value();
  CHECK(measures.volume == about(32 * 3.5));
  CHECK(measures.floorArea == about(32));
  CHECK(measures.clearHeight == about(3.5));
}

TEST_CASE_METHOD(Barn, "a cellar's walls are split at the ground") {
  space({}, {8, 4, 6});
  CHECK_FALSE(Derived(sketch).building().rooms.at(0).solid.surfaces.at(0).beyond);
  const auto rooms = split(2);
  CHECK(areaTo(rooms.at(0), Ground, 0.25) == about(32 + 24 * 2));
  CHECK(areaTo(rooms[0], Outdoors, 0.25) == about(32 + 24 * 4));
}

TEST_CASE_METHOD(Barn, "a wall is split among the rooms behind it, and the end of their wall") {
  sketch.fill(Role::Door, sketch.box(Role::Wall, {3.9, 0, 0}, {4.1, 4, 6}), {3.8, 2, 0},
              {4.2, 2.9, 2});
  sketch.box(Role::Wall, {4.1, 1, 0}, {8, 1.1, 6});
  const IdentityPtr hall = space({}, {3.9, 4, 6});
  const IdentityPtr narrow = space({4.1, 0, 0}, {8, 1, 6});
  const IdentityPtr wide = space({4.1, 1.1, 0}, {8, 4, 6});
  sketch.move(turnAboutZ(GENERATE(0.0, 0.7)));
  const auto rooms = split();
  CHECK(areaTo(rooms.at(0), Room, 0.2, narrow) == about(6));
  CHECK(areaTo(rooms.at(1), Room, 0.2, hall) == about(6));
  CHECK(areaTo(rooms[0], Room, 0.2, wide) == about(2.9 * 6));
  CHECK(areaTo(rooms.at(2), Room, 0.2, hall) == about(2.9 * 6));
  CHECK(areaTo(rooms[0], Solid, 0) == about(0.1 * 6));
  CHECK(countOf(rooms[0].solid, SurfaceKind::Door) == 1);
  CHECK(rooms[0].solid.surfaces.back().beyond.value().room == wide);
  CHECK(rooms[0].solid.surfaces.back().clearWidth.value() == about(0.9));
}

TEST_CASE_METHOD(Barn, "narrow air is a cavity, and wider air is a void") {
  const double gap = GENERATE(0.1, 0.6);
  sketch.box(Role::Wall, {3, 0, 0}, {3.1, 4, 6});
  sketch.box(Role::Wall, {3.1 + gap, 0, 0}, {3.2 + gap, 4, 6});
  space({}, {3, 4, 6});
  const IdentityPtr other = space({3.2 + gap, 0, 0}, {8, 4, 6});
  const auto rooms = split();
  CHECK(areaTo(rooms.at(0), Room, 0.3, other) == about(gap < 0.3 ? 24 : 0));
  CHECK(areaTo(rooms[0], Void, 0.1) == about(gap < 0.3 ? 0 : 24));
}

TEST_CASE_METHOD(Barn, "a wedge of air is a void from where it is wide enough") {
  sketch.prism(Role::Space, {{0, 0, 0}, {0, 4, 0}, {0, 4, 6}, {0, 0, 3}}, {8, 0, 0});
  // Square to a slope of 3 in 4, the gap to the roof grows by 3/4 for each metre from the top,
  // and the gap to the wall by 4/3 for each metre from the foot.
  CHECK(areaTo(split().at(0), Void, 0) == Approx(8 * (5 - 0.4 - 0.225)).margin(0.01));
}

TEST_CASE_METHOD(Barn, "a floor board parts two rooms, seen from above or from far below") {
  sketch.box(Role::Slab, {0, 0, 2.98}, {8, 4, 3});
  space({}, {8, 4, 2.57});
  space({0, 0, 3}, {8, 4, 6});
  const auto rooms = split();
  CHECK(countOf(rooms.at(0).solid, SurfaceKind::Closure) == 0);
  CHECK(areaTo(rooms[0], Void, 0) == about(32));
  CHECK(areaTo(rooms.at(1), Void, 0.02) == about(32));
}

TEST_CASE_METHOD(Barn, "the rooms at the ends of a well agree on what is between them") {
  const double gap = GENERATE(0.4, 0.9);
  sketch.opening(sketch.box(Role::Slab, {0, 0, 2.8}, {8, 4, 3}), {1, 1, 2.7}, {3, 2, 3.1});
  const IdentityPtr lower = space({}, {8, 4, 3 - gap});
  const IdentityPtr upper = space({0, 0, 3}, {8, 4, 6});
  const auto rooms = split();
  CHECK(areaTo(rooms.at(0), Room, gap, upper) == about(gap < 0.5 ? 32 : 0));
  CHECK(areaTo(rooms.at(1), Room, gap, lower) == about(gap < 0.5 ? 32 : 0));
}

TEST_CASE_METHOD(Barn, "a closure names the rooms on its two sides") {
  const std::vector spaces{space({}, {3, 4, 6}), space({3, 0, 0}, {8, 4, 6})};
  const Derived derived(sketch);
  for (const auto& room : derived.building().rooms) {
    REQUIRE(countOf(room.solid, SurfaceKind::Closure) == 1);
    for (const Surface& surface : room.solid.surfaces) {
      CHECK((surface.joins == spaces) == (surface.kind == SurfaceKind::Closure));
    }
  }
  CHECK(derived.count("room-unreached") == 2);
}

TEST_CASE_METHOD(Barn, "a loft is reached by a ramp, though its space leaves the well out") {
  sketch.fill(Role::Door, hut.north, {1, 3.9, 0}, {2, 4.5, 2});
  sketch.box(Role::Slab, {6, 0, 2.8}, {8, 4, 3});
  const std::vector spaces{space({}, {8, 4, 2.8}), space({6, 0, 3}, {8, 4, 6})};
  CHECK(Derived(sketch).count("room-unreached") == 1);

  sketch.prism(Role::Ramp, {{0, 1, 0}, {5.9, 1, 0}, {5.9, 1, 2.8}}, {0, 1, 0});
  const Derived derived(sketch);
  CHECK(derived.building().fixtures.at(0).joins == spaces);
  CHECK(derived.count("room-unreached") == 0);
}

TEST_CASE_METHOD(Barn, "a ramp in a space of its own joins the rooms at its ends") {
  sketch.box(Role::Slab, {7, 0, 2.8}, {8, 4, 3});
  const std::vector spaces{space({}, {1, 4, 2.8}), space({1, 0, 0}, {7, 4, 6}),
                           space({7, 0, 3}, {8, 4, 6})};
  sketch.prism(Role::Ramp, {{1.1, 1, 0}, {6.9, 1, 0}, {6.9, 1, 2.7}}, {0, 1, 0});
  CHECK_THAT(Derived(sketch).building().fixtures.at(0).joins, Catch::UnorderedEquals(spaces));
}
