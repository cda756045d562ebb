#include "tests/crs/oracle.h"
#include "tests/crs/placement.h"

namespace cityshell::crs {
namespace {

Vec2 planOf(Vec3 point) { return {point.x, point.y}; }

Vec2 byProj(int from, int to, Vec2 point, Vec2 place) {
  return oracle::transform(oracle::system(from), oracle::system(to), point, place).value();
}

TEST_CASE("the operation is named with its accuracy") {
  const Placement placed(drawnOn("EPSG:25832", {500000, 5400000, 0}), {"EPSG:32632"});
  CHECK_THAT(placed.frame.operation.value().name, Contains("ETRS89 to WGS 84 (1)"));
  CHECK(placed.frame.operation.value().accuracy == 1);  // EPSG:1149
  CHECK_THAT(placed.said(), Contains("crs-operation") && Contains("accurate to 1 m"));
  CHECK(placed.warnings().empty());
  CHECK_FALSE(Placement(drawnOn("EPSG:25832", {500000, 5400000, 0}), {}).frame.operation);
}

TEST_CASE("without its grid a datum is reached by way of another, and the grid is named") {
  const Vec2 melbourne{144.96, -37.81};
  const Vec2 point{320500, 5813000};
  const Placement placed(drawnOn("EPSG:20255", {point.x, point.y, 0}), {"EPSG:7855"});
  const Vec2 expected = byProj(4326, 7855, byProj(20255, 4326, point, melbourne), melbourne);
  REQUIRE(length(expected - point) > 200);
  CHECK(length(planOf(placed.frame.written({})) - expected) < 10);
  if (proj_grid_info("au_icsm_A66_National_13_09_01.tif").filename[0] != '\0') return;
  CHECK(placed.warnings() == "crs-accuracy");
  CHECK_THAT(placed.said(), Contains("projsync --file au_icsm_"));
}

TEST_CASE("two datums that PROJ does not join are joined through WGS 84") {
  // Makassar and SRGI2013 lie 300 m apart.
  const Vec2 place{119.5, -5};
  const Placement placed({.site = {{place.y, place.x, 0, {}, "EPSG:4257"}}}, {"EPSG:9470"});
  const Vec2 expected = byProj(4326, 9470, byProj(4257, 4326, place, place), place);
  CHECK(length(placed.frame.toMetres.point({expected.x, expected.y, 0})) < kMillimetre);
  CHECK(distance(placed.frame.toLocal(placed.frame.fromLocal({9, 8, 3})), {9, 8, 3}) < 1e-4);
}

TEST_CASE("a direct way that lacks its grid hides no other") {
  const Placement placed({.site = {{-27, 133, 0, {}, "EPSG:9309"}}}, {"EPSG:4283"});
  CHECK_THAT(placed.frame.operation.value().name,
             Contains("ATRF2014 to GDA94") && !Contains("Ballpark"));
}

TEST_CASE("a ballpark is never taken in silence") {
  // EPSG:4022 is a datum of which only the ellipsoid is known.
  const Placement placed({.site = {{48, 9, 0, {}, "EPSG:4022"}}}, {"EPSG:25832"});
  CHECK(placed.warnings() == "crs-accuracy");
  CHECK_THAT(placed.said(), Contains("hundreds of metres"));
  CHECK_FALSE(placed.frame.operation.value().accuracy);
}

TEST_CASE("a latitude and longitude are on the datum and from the meridian that they name") {
  const auto off = [](int epsg, Vec2 degrees, Vec2 stated, Vec2 place) {
    const Georeference file{
        .site = {{degrees.y, degrees.x, 0, {}, "EPSG:" + std::to_string(epsg)}}};
    const Vec3 point = Placement(file, {"EPSG:25831"}).frame.written({});
    return length(planOf(point) - byProj(epsg, 25831, stated, place));
  };
  CHECK(off(4230, {2.1, 41.4}, {2.1, 41.4}, {2.1, 41.4}) < 2);  // ED50, 200 m from ETRS89.
  CHECK(off(4807, {0.9, 45}, {1, 50}, {3.24, 45}) < 2);         // Grads from Paris.
  CHECK(Placement({.site = {{48, 9, 0, {}, "our datum"}}}, {"EPSG:32632"}).warnings() ==
        "unknown-crs");
}

}  // namespace
}  // namespace cityshell::crs
