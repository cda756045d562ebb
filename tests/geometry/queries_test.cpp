#include <catch2/catch.hpp>
#include <mutex>
#include <random>

#include "kernel/geometry/convex.h"
#include "kernel/geometry/section.h"
#include "kernel/geometry/triangle_scene.h"

using namespace cityshell;

namespace {

/// The corner of the unit cube, facing outwards.
std::vector<Polygon> tetrahedron() {
  const Vec3 o{};
  const Vec3 x{1, 0, 0};
  const Vec3 y{0, 1, 0};
  return {{{{o, y, x}}}, {{{o, x, kUp}}}, {{{o, kUp, y}}}, {{{x, y, kUp}}}};
}

}  // namespace

TEST_CASE("measures keep their precision at map coordinates") {
  const Vec3 far{5e5, 6e6, 0};
  const Polygon frame{{{far, far + Vec3{4, 0}, far + Vec3{4, 4}, far + Vec3{0, 4}},
                       {far + Vec3{1, 1}, far + Vec3{1, 2}, far + Vec3{2, 2}, far + Vec3{2, 1}}}};
  CHECK(area(frame) == Approx(15));
  CHECK(centroid(frame).x - far.x == Approx((16 * 2 - 1.5) / 15));
  CHECK(enclosedVolume(tetrahedron()) == Approx(1.0 / 6));
}

TEST_CASE("convex rings are clipped, overlapped and wrapped") {
  const Ring square{{0, 0}, {2, 0}, {2, 2}, {0, 2}};
  CHECK(length(areaVector(clipBehind(square, {{1, 0, 0}, 0.5}))) == Approx(1));
  CHECK(overlapArea(square, kUp, {{1, 1}, {1, 3}, {3, 1}}) == Approx(1));
  const Ring cloud{{0, 0, 5}, {1, 1, -2}, {2, 0, 1}, {2, 2, 0}, {0, 2, 9}};
  CHECK(areaVector(convexHull(cloud, {kUp, 3})).z == Approx(4));
}

TEST_CASE("a section holds the points of the solid in its plane") {
  const Section half = section(tetrahedron(), {kUp, 0.5});
  CHECK(half.edges.size() == 3);
  CHECK(half.contains({0.2, 0.2, 0}));
  CHECK_FALSE(half.contains({0.3, 0.3, 0}));
  CHECK_FALSE(half.contains({-0.1, 0.1, 0}));
}

TEST_CASE("a scene answers for rays, containment and distance") {
  const TriangleScene scene(tetrahedron());
  const auto hit = scene.firstHit({0.25, 0.25, 2}, -kUp);
  REQUIRE(hit);
  CHECK(hit->distance == Approx(1.5));
  CHECK(hit->polygon == 3);
  CHECK_FALSE(scene.blocks({0.25, 0.25, 2}, -kUp, 1.4));
  CHECK(scene.allHits({0.25, 0.25, 2}, -kUp).at(1).fromBehind);
  CHECK(scene.encloses({0.3, 0.3, 0.3}));
  CHECK_FALSE(scene.encloses({0.4, 0.4, 0.4}));
  CHECK(scene.isWithin(0.51, {-0.3, -0.4, 0.5}));
  CHECK_FALSE(scene.isWithin(0.49, {-0.3, -0.4, 0.5}));
}

TEST_CASE("a large tree finds the pairs of boxes that trying each pair does") {
  std::mt19937 random(1);
  const auto metres = [&](unsigned limit) { return static_cast<double>(random() % limit); };
  std::vector<Box> boxes(1);  // An empty one overlaps nothing.
  while (boxes.size() < 2500) {
    const Vec3 corner{metres(60), metres(60), metres(9)};
    boxes.push_back({corner, corner + Vec3{metres(3), metres(3), metres(3)}});
  }
  std::vector<std::pair<std::uint32_t, std::uint32_t>> expected;
  for (std::uint32_t i = 0; i < boxes.size(); ++i) {
    for (std::uint32_t j = i + 1; j < boxes.size(); ++j) {
      if (boxes[i].overlaps(boxes[j])) expected.emplace_back(i, j);
    }
  }
  decltype(expected) found;
  std::mutex finding;
  forEachOverlap(boxes, [&](std::size_t i, std::size_t j) {
    const std::scoped_lock lock(finding);
    found.emplace_back(i, j);
  });
  std::sort(found.begin(), found.end());
  CHECK(found == expected);
}
