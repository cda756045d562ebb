#include <numbers>

#include "kernel/base/error.h"
#include "tests/crs/placement.h"

namespace cityshell::crs {
namespace {

/// The origin of zone IX of the Japan Plane Rectangular system, by its definition.
constexpr Vec2 kZoneNine{139 + 50.0 / 60, 36};

TEST_CASE("EPSG codes are found in every usual spelling") {
  for (const char* name :
       {"EPSG:6677", "epsg:6677", "EPSG 6677", "6677", "urn:ogc:def:crs:EPSG::6677",
        "urn:ogc:def:crs:EPSG:9.1:6677", "http://www.opengis.net/def/crs/EPSG/0/6677",
        "EPSG:6677+6695", "http://www.opengis.net/gml/srs/epsg.xml#6677", "JGD2011 (EPSG:6677)"}) {
    INFO(name);
    CHECK(epsgCode(name) == 6677);
  }
  for (const char* name : {"", "EPSG", "EPSG:", "EPSG:0", "EPSG:99999999999", "UTM 32"}) {
    INFO(name);
    CHECK(!epsgCode(name));
  }
}

TEST_CASE("a system has its official axis order and units") {
  CHECK(lookUp(6677)->northFirst);
  CHECK(!lookUp(25832)->northFirst);
  CHECK((lookUp(6697)->geographic && lookUp(6697)->northFirst));
  CHECK(lookUp(2263)->unit == Approx(1200.0 / 3937).epsilon(1e-12));
  CHECK(!lookUp(4978));  // Geocentric.
  CHECK(!lookUp(99999));
}

TEST_CASE("a model stays in its local frame unless it has a map or is given one") {
  const auto unused = []() -> Vec3 { throw std::logic_error("no anchor is needed"); };
  Diagnostics notes;
  CHECK(place({.site = {{35, 139}}}, {}, unused, notes).system.epsg == 0);
  CHECK(place(drawnOn("EPSG:6677", {1, 2, 3}), {"local"}, unused, notes).written({1.00004, 2, 3}) ==
        Vec3{1, 2, 3});
  CHECK(notes.empty());
}

TEST_CASE("the file's own map is the default") {
  const Placement placed(drawnOn("EPSG:25832", {500000, 5400000, 100}, {0.6, 0.8}), {});
  CHECK(placed.frame.system.epsg == 25832);
  CHECK(placed.frame.written({5, 0, 1}) == Vec3{500003, 5400004, 101});
  CHECK(distance(placed.frame.toLocal({500003, 5400004, 101}), {5, 0, 1}) < 1e-8);
  CHECK(placed.said().empty());
}

TEST_CASE("a map may be named by its registered title") {
  CHECK(Placement(drawnOn("ETRS89 / UTM zone 32N", {500000, 5400000, 0}), {}).frame.system.epsg ==
        25832);
  const Placement unnamed(drawnOn("our grid", {500000, 5400000, 0}), {});
  CHECK(unnamed.frame.system.epsg == 0);
  CHECK_THAT(unnamed.said(), Contains("--source-crs"));
}

TEST_CASE("options override the file") {
  const Georeference file = drawnOn("EPSG:6677", {100, 200, 5}, {0.6, 0.8});
  CHECK(Placement(file, {.rotation = 90}).frame.written({1, 0, 0}) == Vec3{100, 201, 5});
  CHECK(Placement(file, {.sourceCrs = "EPSG:6676"}).frame.system.epsg == 6676);
  const Placement moved(file, {.origin = Vec3{10, 20, 0}});
  CHECK(moved.frame.written({1, 0, 0}) == Vec3{11, 20, 0});
  CHECK_THAT(moved.said(), Contains("--rotation=53.130102"));
}

TEST_CASE("reprojection keeps heights, and can be undone") {
  const Placement placed(drawnOn("EPSG:6677", {0, 0, 7}), {"EPSG:6697"});
  const Frame& frame = placed.frame;
  CHECK(distance(frame.fromLocal({0, 0, 1}), {kZoneNine.x, kZoneNine.y, 8}) < 1e-10);
  CHECK(distance(frame.toLocal(frame.written({30, 40, 1})), {30, 40, 1}) < kMillimetre / 50);
  // The map's scale on its central meridian is 0.9999.
  CHECK(distance(frame.toMetres.point(frame.written({30, 40, 0})), Vec3{30, 40, 0} / 0.9999) <
        kMillimetre);
  CHECK(placed.warnings().empty());
  CHECK(frame.operation.value().accuracy == 0);

  const Placement ellipsoidal(drawnOn("EPSG:6677", {0, 0, 7}), {"EPSG:6667"});
  CHECK(ellipsoidal.frame.written({}).z == 7);
  CHECK_THAT(ellipsoidal.said(), Contains("height-datum"));
}

TEST_CASE("a map in feet gets feet, and validation still gets metres") {
  constexpr double kSurveyFoot = 1200.0 / 3937;
  const Frame frame = Placement(drawnOn("EPSG:2263", {300000, 60000, 0}), {}).frame;
  CHECK(frame.fromLocal({0, 0, 3}).x == Approx(300000 / kSurveyFoot).epsilon(1e-12));
  CHECK(frame.fromLocal({0, 0, 3}).z == Approx(3 / kSurveyFoot));
  CHECK(distance(frame.toMetres.point(frame.written({1, 2, 3})), {1, 2, 3}) < kMillimetre / 10);
}

TEST_CASE("the site's latitude and longitude are the last resort") {
  // True north is the local x axis.
  const Georeference file{.site = {{kZoneNine.y, kZoneNine.x, 12, {5, 5, 0}}}, .north = {1, 0}};
  const Placement placed(file, {"EPSG:6677"});
  CHECK(distance(placed.frame.fromLocal({15, 5, 0}), {0, 10 * 0.9999, 12}) < kMillimetre / 10);
  CHECK_THAT(placed.said(), Contains("site-position"));

  Georeference both = file;
  both.map = drawnOn("EPSG:6677", {100, 200, 0}).map;
  CHECK(Placement(both, {"EPSG:6677"}).frame.written({1, 0, 0}) == Vec3{101, 200, 0});
}

TEST_CASE("a position outside the map's area is told with its likely cause") {
  const auto said = [](Vec3 origin) { return Placement(drawnOn("EPSG:25832", origin), {}).said(); };
  CHECK_THAT(said({5400000, 500000, 0}), Contains("swapped"));
  CHECK_THAT(said({5e8, 5.4e9, 0}),
             Contains("is in millimetres") && Contains("500000.000,5400000.000"));
  CHECK_THAT(said({500, 5400, 0}), Contains("read as millimetres"));
  CHECK_THAT(said({500000 / 0.3048, 5400000 / 0.3048, 0}), Contains("is in feet"));
  CHECK_THAT(said({0, 0, 0}), Contains("no offset"));
}

TEST_CASE("an offset that the geometry already has is applied once") {
  const Vec3 wall{500010, 5400020, 101};
  const Placement placed(drawnOn("EPSG:25832", {500000, 5400000, 100}), {}, wall);
  CHECK(placed.frame.written(wall) == wall);
  CHECK_THAT(placed.said(), Contains("repeated-map-offset"));
  CHECK(Placement({}, {.sourceCrs = "EPSG:25832"}, wall).frame.written(wall) == wall);
}

TEST_CASE("an unknown code is an error only where reprojection needs it") {
  const Georeference file = drawnOn("EPSG:99999", {10, 20, 0});
  CHECK(Placement(file, {}).frame.written({}) == Vec3{10, 20, 0});
  CHECK(Placement(file, {}).warnings() == "unknown-crs");
  CHECK_THROWS_WITH(Placement(file, {"EPSG:6697"}), Contains("EPSG:99999"));
  CHECK_THROWS_WITH(Placement(drawnOn("EPSG:6677", {}), {"EPSG:99998"}), Contains("EPSG:99998"));
}

TEST_CASE("--origin names the rotation that would keep true north") {
  const Georeference file{.north = {1, 1}};
  const auto placed = [&](Vec3 origin, std::optional<double> rotation = {}) {
    return Placement(file, {.sourceCrs = "EPSG:32632", .origin = origin, .rotation = rotation});
  };
  CHECK_THAT(placed({500000, 5400000, 0}).said(), Contains("true north") && Contains("=45.0000"));
  CHECK(placed({500000, 5400000, 0}, 10).said().empty());

  // At 48 N, 10 E, a degree east of the central meridian, the map's north is sin(48) degrees off.
  const Vec3 origin = Placement({.site = {{48, 10}}}, {"EPSG:32632"}).frame.written({});
  const std::string said = placed(origin).said();
  CHECK(std::stod(said.substr(said.find('=') + 1)) ==
        Approx(45 + std::sin(48 * std::numbers::pi / 180)).margin(1e-4));
}

TEST_CASE("--rotation counts from east on a map whose axes point west and south") {
  const Placement placed({}, {.sourceCrs = "EPSG:2048", .origin = Vec3{50000, 3750000, 0}});
  CHECK(placed.frame.written({1, 2, 0}) == Vec3{49999, 3749998, 0});
  CHECK(placed.said().empty());
}

TEST_CASE("a left-handed system is known as such, and is not mirrored for measuring") {
  // EPSG:5513 has southing and westing, which are EPSG:5514's northing and easting negated.
  const auto check = [](const Placement& placed, Vec3 step) {
    const Frame& frame = placed.frame;
    CHECK(frame.system.isLeftHanded());
    CHECK(distance(frame.written({1, 2, 3}), Vec3{1043000, 743000, 0} + step) < kMillimetre);
    CHECK(dot(cross(frame.measured({1, 0, 0}), frame.measured({0, 1, 0})), kUp) ==
          Approx(1).margin(0.001));
    return placed.warnings();
  };
  CHECK(check({drawnOn("EPSG:5514", {-743000, -1043000, 0}), {"EPSG:5513"}}, {-2, -1, 3}).empty());
  CHECK(check({drawnOn("EPSG:5513", {743000, 1043000, 0}, {-1, 0}), {}}, {-2, -1, 3}).empty());
  CHECK(check({{}, {.sourceCrs = "EPSG:5513", .origin = Vec3{743000, 1043000, 0}}}, {-2, -1, 3})
            .empty());
  CHECK(check({drawnOn("EPSG:5513", {1043000, 743000, 0}), {}}, {2, 1, 3}) == "left-handed-map");
}

TEST_CASE("a model at true size on a map that is far from true scale is doubted") {
  Georeference file = drawnOn("EPSG:3857", {0, 8399737.89, 0});  // 60 N, where the scale is 2.
  CHECK(Placement(file, {}).warnings() == "map-scale");
  file.map->toMap = file.map->toMap * Transform{{2, 0, 0}, {0, 2, 0}};
  CHECK(Placement(file, {}).warnings().empty());
}

/// In ESRI's dialect, which has no codes. UTM zone 32 has a false easting of 500 km.
Georeference drawnOnText(const std::string& falseEasting, Vec3 origin) {
  Georeference file = drawnOn("WKT", origin);
  file.map->wellKnownText =
      R"(PROJCS["Grid",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,)"
      R"(298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],)"
      R"(PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",)" +
      falseEasting +
      R"(],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],)"
      R"(PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]])";
  return file;
}

TEST_CASE("well-known text gives a registered system, or one to reproject from") {
  const Placement registered(drawnOnText("500000.0", {500100, 5400000, 0}), {});
  CHECK(registered.frame.system.epsg == 25832);
  CHECK(registered.said().empty());

  const Georeference own = drawnOnText("1000.0", {1100, 5400000, 0});
  CHECK_THAT(Placement(own, {}).said(), Contains("no-crs") && Contains("--crs"));
  const Placement moved(own, {"EPSG:25832"});
  CHECK(distance(moved.frame.written({}), {500100, 5400000, 0}) < kMillimetre);
  CHECK(moved.warnings().empty());

  CHECK(Placement(drawnOnText("]]", {1100, 5400000, 0}), {}).warnings() == "no-crs");
}

TEST_CASE("what cannot be placed is refused") {
  CHECK_THROWS_AS(Placement({}, {"EPSG:6697"}), InputError);
  CHECK_THROWS_AS(Placement({}, {.sourceCrs = "EPSG:4326", .origin = Vec3{}}), InputError);
  CHECK_THROWS_AS(Placement({}, {.origin = Vec3{}}), UsageError);
  CHECK_THROWS_AS(Placement({}, {.crs = "local", .rotation = 1}), UsageError);
  CHECK_THROWS_AS(Placement({}, {"Tokyo"}), UsageError);
}

}  // namespace
}  // namespace cityshell::crs
