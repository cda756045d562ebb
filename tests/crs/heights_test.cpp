#include "tests/crs/oracle.h"
#include "tests/crs/placement.h"

namespace cityshell::crs {
namespace {

constexpr Vec3 kStuttgart{513000, 5403000, 250};

Georeference withDatum(const char* crs, const char* datum, Vec3 origin = kStuttgart) {
  Georeference file = drawnOn(crs, origin);
  file.map->verticalDatum = datum;
  return file;
}

TEST_CASE("a map with stated heights is written as their registered compound") {
  for (const char* datum :
       {"EPSG:5783", "EPSG:5181", "DHHN92", "dhhn92 height", "Deutsches Haupthoehennetz 1992"}) {
    CAPTURE(datum);
    CHECK(Placement(withDatum("EPSG:25832", datum), {}).frame.system.epsg == 5555);
  }
  for (const char* name : {"EPSG:25832+5783", "EPSG:25832, EPSG:5783", "EPSG:5555",
                           "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783"}) {
    CAPTURE(name);
    CHECK(Placement(drawnOn(name, kStuttgart), {}).frame.system.epsg == 5555);
    CHECK(Placement(drawnOn("", kStuttgart), {.sourceCrs = name}).frame.system.epsg == 5555);
  }
  // In the map's unit, which here is the survey foot.
  CHECK(Placement(withDatum("EPSG:2263", "NAVD88", {300000, 60000, 0}), {}).frame.system.epsg ==
        8767);
  CHECK(Placement(withDatum("EPSG:25832", "DHHN92"), {"EPSG:25832"}).frame.system.epsg == 25832);
  CHECK(Placement(withDatum("EPSG:25832", "our benchmark"), {}).frame.system.epsg == 25832);
}

TEST_CASE("a pair with no code of its own is named by both") {
  const ReferenceSystem system = Placement(withDatum("EPSG:32632", "EPSG:7837"), {}).frame.system;
  CHECK(system.name() == "EPSG:32632");
  CHECK(system.srsName() == "urn:ogc:def:crs,crs:EPSG::32632,crs:EPSG::7837");
}

TEST_CASE("heights are shifted where PROJ has the geoid") {
  // One of NGA's test points for EGM96, where the geoid lies 43.575 m below the ellipsoid.
  const Vec3 origin =
      Placement({.site = {{46.874319, 102.448729, 100}}}, {"EPSG:32648"}).frame.written({});
  const Placement placed(withDatum("EPSG:32648", "EPSG:5773", origin), {"EPSG:4979"});
  if (proj_grid_info("us_nga_egm96_15.tif").filename[0] == '\0' &&
      proj_grid_info("egm96_15.gtx").filename[0] == '\0') {
    WARN("PROJ has no EGM96 grid");
    CHECK(placed.warnings() == "height-datum");
    return;
  }
  CHECK(placed.frame.written({0, 0, 3}).z == Approx(103 - 43.575).margin(0.1));
  CHECK(distance(placed.frame.toLocal(placed.frame.fromLocal({9, 8, 3})), {9, 8, 3}) < 1e-6);
  CHECK_THAT(placed.frame.operation.value().name, Contains("EGM96"));
  CHECK(placed.warnings().empty());
}

TEST_CASE("heights that cannot be shifted stay, with a warning") {
  for (const char* datum : {"EPSG:5110", "our benchmark"}) {  // The first is Ostend.
    CAPTURE(datum);
    const Placement placed(withDatum("EPSG:25832", datum), {"EPSG:5555"});
    CHECK(distance(placed.frame.written({}), kStuttgart) == 0);
    CHECK(placed.warnings() == "height-datum");
  }
  if (proj_grid_info("nl_nsgi_nlgeo2018.tif").filename[0] != '\0') return;
  const Placement dutch(drawnOn("EPSG:7415", {155000, 463000, 5}), {"EPSG:4937"});
  CHECK(dutch.frame.written({}).z == 5);
  CHECK_THAT(dutch.said(), Contains("with no shift") && Contains("nl_nsgi_nlgeo2018.tif"));
}

TEST_CASE("heights on the target's own datum need no word") {
  CHECK(Placement(withDatum("EPSG:25832", "DHHN92"), {"EPSG:5555"}).said().empty());
  CHECK(Placement(withDatum("EPSG:6677", "T.P.", {}), {"EPSG:6697"}).warnings().empty());
  CHECK(Placement(withDatum("EPSG:6677", "A.P.", {}), {"EPSG:6697"}).warnings() == "height-datum");
}

}  // namespace
}  // namespace cityshell::crs
