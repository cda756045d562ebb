#include "tests/ifc/reading.h"

namespace cityshell::test {
namespace {

/// A project in millimetres with an IfcMapConversion of these arguments.
Reading converted(const std::string& arguments, const std::string& mapUnit,
                  const std::string& more = "") {
  return Reading("#10=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$," + mapUnit +
                 ");#11=IFCMAPCONVERSION(#6,#10," + arguments + ");" + more);
}

void checkMaps(const Reading& read, Vec3 local, Vec3 map) {
  const Vec3 mapped = read.model.georeference.map.value().toMap.point(local);
  CAPTURE(mapped.x, mapped.y, mapped.z);
  CHECK(distance(mapped, map) < 1e-3);
}

TEST_CASE("Units are converted once, whether or not Scale carries them") {
  for (const std::string scale : {"$", "1.", "0.001", "1000."}) {
    CAPTURE(scale);
    const Reading read = converted("500000.,5400000.,100.,$,$," + scale, "#5");
    checkMaps(read, {10, 20, 3}, {500010, 5400020, 103});
    CHECK(read.diagnostics.empty());
  }
  checkMaps(converted("500000.,5400000.,0.,$,$,0.0009996", "#5"), {100, 0, 0},
            {500099.96, 5400000, 0});
}

TEST_CASE("With no map unit, lengths are the project's unless Scale makes them metres") {
  checkMaps(converted("5.E8,5.4E9,1.E5,$,$,$", "$"), {}, {500000, 5400000, 100});
  checkMaps(converted("5.E5,5.4E6,100.,$,$,0.001", "$"), {1, 0, 0}, {500001, 5400000, 100});
}

TEST_CASE("Eastings that are off the earth in the map's unit are taken in the project's") {
  const Reading read = converted("5.E8,5.4E9,1.E5,$,$,$", "#5");
  checkMaps(read, {1, 0, 0}, {500001, 5400000, 100});
  CHECK(read.count("map-unit") == 1);
}

TEST_CASE("A map conversion describes the context's world coordinate system") {
  const auto withWorldAt = [](const std::string& origin, const std::string& more) {
    std::string project = kMillimetreProject;
    project.replace(project.find("(#3,$,$)"), 8, "(#20,$,#21)");
    return Reading(std::vector{stepFile(project + "#20=IFCCARTESIANPOINT((" + origin +
                                        "));#21=IFCDIRECTION((0.,1.,0.));" + more)});
  };
  const std::string conversion =
      "#10=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,#5);"
      "#11=IFCMAPCONVERSION(#6,#10,5.E5,5.4E6,100.,$,$,$);";
  const Reading offset = withWorldAt("10000.,20000.,3000.", conversion);
  checkMaps(offset, {10, 20, 3}, {500000, 5400000, 100});
  checkMaps(offset, {10, 21, 3}, {500001, 5400000, 100});
  CHECK(offset.diagnostics.empty());

  const Reading repeated = withWorldAt("5.E8,5.4E9,0.", conversion);
  checkMaps(repeated, {1, 0, 0}, {500001, 5400000, 100});
  CHECK(repeated.count("world-coordinates") == 1);
  CHECK(withWorldAt("5.E8,5.4E9,0.", "").count("world-coordinates") == 1);
}

TEST_CASE("A metre that measures a foot is doubted") {
  const Reading read = converted(
      "1000.,0.,0.,$,$,$", "#20",
      "#20=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'METER',#21);#21=IFCMEASUREWITHUNIT(0.3048,#5);");
  checkMaps(read, {}, {304.8, 0, 0});
  CHECK(read.count("map-unit") == 1);
}

TEST_CASE("A scale or an axis of zero is mended, and reported") {
  const Reading read = converted("100.,200.,0.,0.,0.,0.", "#5");
  checkMaps(read, {1, 2, 3}, {101, 202, 3});
  CHECK(read.count("map-scale") + read.count("map-rotation") == 2);
}

TEST_CASE("True north turns a site's position, and never a map conversion") {
  const Reading read =
      converted("0.,0.,0.,0.,2.,$", "#5",
                placement(20, "1000.,0.,0.") +
                    "#12=IFCSITE('s',$,$,$,$,#20,$,$,$,(49,6,0),(8,30,0),110000.);");
  checkMaps(read, {10, 0, 0}, {0, 10, 0});
  const Georeference::Site site = read.model.georeference.site.value();
  CHECK(site.latitude == Approx(49.1));
  CHECK(site.elevation == Approx(110));
  CHECK(site.origin.x == Approx(1));
  CHECK(length(read.model.georeference.north - Vec2{-0.6, 0.8}) < 1e-12);
}

TEST_CASE("IFC2x3 states its position in property sets, as in MLIT's worked example") {
  const std::string owner = GENERATE("#1", "#10");
  const Reading read(R"(
    #10=IFCSITE('s');
    #11=IFCPROPERTYSET($,$,'ePSet_MapConversion',$,(#12,#13,#14,#15,#16,#17));
    #12=IFCPROPERTYSINGLEVALUE('Eastings',$,IFCLENGTHMEASURE(-4455656.4945),$);
    #13=IFCPROPERTYSINGLEVALUE('NORTHINGS',$,IFCLENGTHMEASURE(-31308673.1689),$);
    #14=IFCPROPERTYSINGLEVALUE('OrthogonalHeight',$,IFCLABEL('1920'),$);
    #15=IFCPROPERTYSINGLEVALUE('XAxisAbscissa',$,IFCREAL(0.2526),$);
    #16=IFCPROPERTYSINGLEVALUE('XAxisOrdinate',$,IFCREAL(0.9683),$);
    #17=IFCPROPERTYSINGLEVALUE('Scale',$,IFCREAL(0.9999),$);
    #18=IFCPROPERTYSET($,$,'EPset_ProjectedCRS',$,(#19));
    #19=IFCPROPERTYSINGLEVALUE('Name',$,IFCLABEL('EPSG:6677'),$);
    #20=IFCRELDEFINESBYPROPERTIES($,$,$,$,()" +
                         owner + R"(),#11);
    #21=IFCRELDEFINESBYPROPERTIES($,$,$,$,()" +
                         owner + "),#18);",
                     "IFC2X3");
  const double reach = 100 * 0.9999 / std::hypot(0.2526, 0.9683);
  checkMaps(read, {100, 0, 0},
            {-4455.6564945 + reach * 0.2526, -31308.6731689 + reach * 0.9683, 1.92});
  CHECK(read.model.georeference.map->crs == "EPSG:6677");
  CHECK(number(*read.model.project, "MapConversion.XAxisOrdinate") == 0.9683);
  REQUIRE(read.diagnostics.size() == 1);
  CHECK_THAT(read.diagnostics[0].message, Catch::Contains("units of 0.001 m"));
}

TEST_CASE("IFC4.3 has scaled conversions and rigid operations") {
  const std::string crs = "#10=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,#5);";
  checkMaps(Reading(crs + "#11=IFCMAPCONVERSIONSCALED(#6,#10,1.,2.,3.,$,$,0.001,0.999,0.998,1.);",
                    "IFC4X3"),
            {100, 100, 100}, {100.9, 101.8, 103});
  checkMaps(
      Reading(crs + "#11=IFCRIGIDOPERATION(#6,#10,IFCLENGTHMEASURE(1.),IFCLENGTHMEASURE(2.),3.);",
              "IFC4X3"),
      {1, 1, 1}, {2, 3, 4});
  const Reading geographic(R"(
    #10=IFCGEOGRAPHICCRS('EPSG:4258',$,$,$,#12,#5);
    #11=IFCRIGIDOPERATION(#6,#10,IFCPLANEANGLEMEASURE(14.),IFCPLANEANGLEMEASURE(46.),475.);
    #12=IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'DEGREE',$);)",
                           "IFC4X3");
  CHECK_FALSE(geographic.model.georeference.map);
  CHECK(geographic.model.georeference.site.value().latitude == Approx(46));
  CHECK(geographic.model.georeference.site.value().elevation == Approx(475));
  CHECK(geographic.model.georeference.site.value().crs == "EPSG:4258");
}

TEST_CASE("A system's well-known text and vertical datum are read") {
  const Reading read(R"(
    #10=IFCPROJECTEDCRS('WKT',$,$,'NAP',$,$,#5); #11=IFCMAPCONVERSION(#6,#10,0.,0.,0.,$,$,$);
    #12=IFCWELLKNOWNTEXT('PROJCRS["ours"]',#10);
    #13=IFCPROJECTEDCRS('WKT'); #14=IFCWELLKNOWNTEXT('PROJCRS["unused"]',#13);)",
                     "IFC4X3");
  CHECK(read.model.georeference.map.value().wellKnownText == R"(PROJCRS["ours"])");
  CHECK(read.model.georeference.map.value().verticalDatum == "NAP");

  const Reading described(R"(
    #10=IFCPROJECTEDCRS('Grid','PROJCS["ours"]',$,$,$,$,#5);
    #11=IFCMAPCONVERSION(#6,#10,0.,0.,0.,$,$,$);)");
  CHECK(described.model.georeference.map.value().wellKnownText == R"(PROJCS["ours"])");
}

TEST_CASE("A scale far from 1 is kept if it is the map's own at that place") {
  // Mercator's scale at 60 N is 1 / cos 60 = 2.
  const auto onMercator = [](const std::string& type, const std::string& unit,
                             const std::string& scales) {
    return Reading("#10=IFCPROJECTEDCRS('EPSG:3857',$,$,$,$,$," + unit + ");#11=" + type +
                       "(#6,#10,0.,8399738.,0.,$,$," + scales + ");",
                   "IFC4X3");
  };
  checkMaps(onMercator("IFCMAPCONVERSIONSCALED", "#5", "0.001,2.,2.,1."), {1, 2, 3},
            {2, 8399742, 3});
  checkMaps(onMercator("IFCMAPCONVERSIONSCALED", "#5", "0.002,1.,1.,0.5"), {1, 2, 3},
            {2, 8399742, 3});
  checkMaps(onMercator("IFCMAPCONVERSION", "#5", "0.002"), {1, 2, 3}, {2, 8399742, 6});
  checkMaps(onMercator("IFCMAPCONVERSION", "$", "0.002"), {1, 2, 0}, {2, 8399742, 0});
  CHECK(onMercator("IFCMAPCONVERSION", "#5", "0.002").diagnostics.empty());
  CHECK(onMercator("IFCMAPCONVERSION", "#5", "0.003").count("map-scale") == 1);
  CHECK(converted("5.E5,5.4E6,0.,$,$,0.002", "#5").count("map-scale") == 1);
}

TEST_CASE("A survey foot is known by its name") {
  const auto inSets = [](const std::string& unit) {
    return Reading(R"(
      #11=IFCPROPERTYSET($,$,'ePSet_MapConversion',$,(#12,#13));
      #12=IFCPROPERTYSINGLEVALUE('Eastings',$,IFCLENGTHMEASURE(3937000.),$);
      #13=IFCPROPERTYSINGLEVALUE('Northings',$,IFCLENGTHMEASURE(0.),$);
      #14=IFCPROPERTYSET($,$,'ePSet_ProjectedCRS',$,(#17));
      #15=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#1),#11);
      #16=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#1),#14);
      #17=IFCPROPERTYSINGLEVALUE('MapUnit',$,IFCLABEL(')" +
                       unit + "'),$);",
                   "IFC2X3");
  };
  for (const char* name : {"US survey foot", "U.S. Survey Feet", "ftUS", "Foot_US", "us-ft"}) {
    CAPTURE(name);
    checkMaps(inSets(name), {}, {1200000, 0, 0});
  }
  checkMaps(inSets("feet"), {}, {3937000 * 0.3048, 0, 0});
  checkMaps(inSets("Meters"), {}, {3937000, 0, 0});
  CHECK(inSets("cubit").diagnostics.at(0).outcome == Outcome::Doubtful);

  checkMaps(converted("3937000.,0.,0.,$,$,$", "#20",
                      "#20=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'US SURVEY FOOT',#21);"
                      "#21=IFCMEASUREWITHUNIT(0.3048,#5);"),
            {}, {1200000, 0, 0});
}

TEST_CASE("A minus sign on zero degrees counts") {
  const Reading read("#10=IFCSITE('s',$,$,$,$,$,$,$,$,(51,30,-0),(-0,7,30,0));");
  CHECK(read.model.georeference.site.value().latitude == Approx(51.5));
  CHECK(read.model.georeference.site.value().longitude == Approx(-0.125));
}

}  // namespace
}  // namespace cityshell::test
