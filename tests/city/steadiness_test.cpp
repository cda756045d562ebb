#include <catch2/catch.hpp>

#include "tests/sketches/random_building.h"

using namespace cityshell;
using namespace cityshell::test;

TEST_CASE("a faulty building is the same when it is turned, moved, mirrored or reordered") {
  const std::uint32_t seed = GENERATE(range(101U, 121U));
  const std::string change = GENERATE("turned", "moved", "mirrored", "reordered");
  CAPTURE(seed, change);
  RandomBuilding design(seed);
  const Derived before(design.sketch);
  if (change == "turned") design.sketch.move(turnAboutZ(0.05 * seed));
  if (change == "moved") design.sketch.move(Transform::translation({-3e5, 17.3, 120}));
  if (change == "mirrored") design.sketch.move({.x = {-1, 0, 0}});
  if (change == "reordered") design.sketch.shuffle(seed);
  const Derived after(design.sketch);

  CHECK(isValid(after.shell()));
  CHECK(volumeOf(after.shell()) == Approx(volumeOf(before.shell())).epsilon(0.001));
  CHECK(after.building().rooms.size() == before.building().rooms.size());
  CHECK(after.building().doubts.empty() == before.building().doubts.empty());
  CHECK(countOf(after.shell(), SurfaceKind::Window) ==
        countOf(before.shell(), SurfaceKind::Window));
  const double slack = 0.005 * areaOf(before.shell(), SurfaceKind::Wall);
  for (const SurfaceKind kind :
       {SurfaceKind::Wall, SurfaceKind::Roof, SurfaceKind::Ground, SurfaceKind::Closure}) {
    CHECK(areaOf(after.shell(), kind) == Approx(areaOf(before.shell(), kind)).margin(slack));
  }
}
