#include "adapters/input/cityfile/crs_name.h"

#include <catch2/catch.hpp>

namespace cityshell::cityfile {
namespace {

TEST_CASE("A reference system is known by each of its spellings") {
  const std::string name =
      GENERATE(as<std::string>{}, "25832", "EPSG:25832", " epsg::25832\n", "EPSG 25832",
               "urn:ogc:def:crs:EPSG::25832", "urn:ogc:def:crs:EPSG:6.12:25832",
               "urn:ogc:def:crs:EPSG:10:25832", "urn:x-ogc:def:crs:EPSG:25832",
               "urn:EPSG:geographicCRS:25832", "http://www.opengis.net/def/crs/EPSG/0/25832",
               "https://www.opengis.net/def/crs/EPSG/9.9.1/25832/", "https://epsg.io/25832",
               "https://spatialreference.org/ref/epsg/25832/");
  CAPTURE(name);
  CHECK(parseCrsName(name) == CrsName{25832});
}

TEST_CASE("A compound name gives both its parts") {
  const std::string url = "http://www.opengis.net/def/crs";
  const std::string name = GENERATE_COPY(
      as<std::string>{}, "EPSG:25832+5783", "EPSG:25832 + EPSG:5783",
      "urn:ogc:def:crs,crs:EPSG::25832,crs:EPSG::5783",
      "urn:ogc:def:crs,crs:EPSG:6.12:25832,crs:EPSG:6.12:5783",
      "urn:ogc:def:crs:EPSG::25832,crs:EPSG::5783",
      url + "-compound?1=" + url + "/EPSG/0/25832&2=" + url + "/EPSG/0/5783",
      url + "-compound?2=" + url + "/EPSG/0/5783&1=" + url + "/EPSG/0/25832",
      url + "-compound?1=" + url + "%2FEPSG%2F0%2F25832&2=" + url + "%2fEPSG%2f0%2f5783");
  CAPTURE(name);
  CHECK(parseCrsName(name) == CrsName{25832, 5783});
}

TEST_CASE("Some spellings put east first") {
  CHECK(parseCrsName("http://www.opengis.net/gml/srs/epsg.xml#4326") == CrsName{4326, 0, true});
  CHECK(parseCrsName("urn:ogc:def:crs:OGC:1.3:CRS84") == CrsName{4326, 0, true});
  CHECK(parseCrsName("http://www.opengis.net/def/crs/OGC/0/CRS84h") == CrsName{4979, 0, true});
  CHECK(parseCrsName("urn:adv:crs:ETRS89_UTM32*DE_DHHN2016_NH") == CrsName{25832, 7837, true});
  CHECK(parseCrsName("urn:adv:crs:DE_DHDN_3GK3_NW177") == CrsName{31467, 0, true});
}

TEST_CASE("No code is taken from a name of another register, or from well-known text") {
  const std::string name =
      GENERATE(as<std::string>{}, "", "local", "EPSG:", "ESRI:102100", "Grid 2000", "%", "+",
               R"(PROJCRS["a",BASEGEOGCRS["b",ID["EPSG",4258]],ID["EPSG",25832]])");
  CAPTURE(name);
  CHECK_FALSE(parseCrsName(name));
}

}  // namespace
}  // namespace cityshell::cityfile
