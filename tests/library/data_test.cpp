#include <algorithm>
#include <catch2/catch.hpp>
#include <fstream>
#include <numbers>
#include <set>
#include <sstream>

#include "cityshell/cityshell.h"

// The expected values are those of datasets/README.md.

namespace {

using namespace cityshell;
using std::numbers::pi;

constexpr const char* kHouse = "datasets/house.ifc";

/// Facets lie within 4 mm of a curve.
Approx faceted(double value) { return Approx(value).epsilon(3e-3); }

/// In plan. Negative for what faces down.
double planArea(const std::vector<Polygon>& polygons) {
  double twice = 0;
  for (const Polygon& polygon : polygons) {
    for (const Ring& ring : polygon) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const Point &a = ring[i], &b = ring[(i + 1) % ring.size()];
        twice += a[0] * b[1] - a[1] * b[0];
      }
    }
  }
  return twice / 2;
}

template <class T>
const T& named(const std::vector<T>& all, const std::string& name,
               Element T::*element = &T::element) {
  const auto found =
      std::ranges::find(all, name, [&](const T& one) { return (one.*element).name; });
  REQUIRE(found != all.end());
  return *found;
}

std::multiset<std::string> namesOf(const std::vector<ElementShape>& shapes) {
  std::multiset<std::string> names;
  for (const ElementShape& shape : shapes) names.insert(shape.element.name);
  return names;
}

/// The house, with more lines of STEP.
Source houseWith(const std::string& lines) {
  std::ostringstream stream;
  stream << std::ifstream(kHouse).rdbuf();
  std::string text = stream.str();
  return Source::fromBytes(text.insert(text.rfind("ENDSEC;"), lines));
}

TEST_CASE("A building has the levels that were asked for, and its measures at any") {
  const Source source = Source::open(kHouse);
  const Building house = convert(source, {.lod = "0,1,2", .crs = "local"}).buildings().at(0);
  CHECK(std::abs(planArea(house.footprint)) == faceted(80 + 2 * pi));
  CHECK(std::abs(planArea(house.roofEdge)) > 10.6 * 8.8);
  REQUIRE(house.lod1.size() == 1);
  REQUIRE(house.lod2.size() == 1);
  CHECK(house.lod1[0].faults.empty());
  CHECK(house.lod1[0].volume > house.lod2[0].volume);
  CHECK(house.shells.empty());
  CHECK(house.measures.value_or(BuildingMeasures{}).volume == faceted(482.17));
  CHECK(house.measures.value_or(BuildingMeasures{}).footprintArea == faceted(80 + 2 * pi));

  const Building plain = convert(source).buildings().at(0);
  CHECK((plain.footprint.empty() && plain.lod1.empty() && plain.lod2.empty()));
  CHECK(plain.constructiveElements.empty());
  CHECK_FALSE(plain.rooms.at(0).solid.surfaces.at(0).beyond);
}

TEST_CASE("Storeys have outlines, and rooms measures") {
  const Building house = convert(Source::open(kHouse), {.crs = "local"}).buildings().at(0);
  REQUIRE(house.storeys.size() == 2);
  CHECK(house.storeys[0].grossFloorArea == faceted(80 + 2 * pi));
  CHECK(planArea(house.storeys[0].outline) == faceted(80 + 2 * pi));
  CHECK(house.storeys[1].elevation == Approx(2.8));
  CHECK(house.storeys[1].outline.at(0).at(0).at(0)[2] == Approx(2.8));
  const RoomMeasures kitchen = named(house.rooms, "Kitchen", &Room::space).measures;
  CHECK(kitchen.volume == Approx(50.024));
  CHECK(kitchen.floorArea == Approx(2.6 * 7.4));
  CHECK(kitchen.clearHeight == Approx(2.6));
}

TEST_CASE("Installations, furniture, zones and the plot are data") {
  const Model model = convert(houseWith(R"(
      #90001=IFCZONE('0000000000000000000001',$,'Upstairs',$,$,$);
      #90002=IFCRELASSIGNSTOGROUP('0000000000000000000002',$,$,$,(#789,#803),$,#90001);)"),
                              {.lod = "4.2", .crs = "local"});
  const Building& house = model.buildings().at(0);
  CHECK(namesOf(house.furniture) == std::multiset<std::string>{"Bed", "Table"});
  const ElementShape& bed = named(house.furniture, "Bed");
  CHECK(house.rooms.at(bed.room.value_or(99)).space.name == "Bedroom");
  CHECK(bed.storey.name == "2F");
  CHECK(named(house.installations, "Stair").isIndoors);
  CHECK_FALSE(named(house.installations, "Balcony railing").isIndoors);

  std::set<std::string> upstairs;
  for (const std::size_t room : named(house.zones, "Upstairs").rooms) {
    upstairs.insert(house.rooms.at(room).space.name);
  }
  CHECK(upstairs == std::set<std::string>{"Bedroom", "Landing"});

  const SiteObject& plot = named(model.siteObjects(), "Plot");
  CHECK(plot.kind == SiteObject::Kind::Land);
  CHECK(planArea(plot.polygons) == Approx(20 * 16));
}

TEST_CASE("A room's surfaces tell what lies beyond, and what is between") {
  const Source source = houseWith(R"(
      #90001=IFCMATERIAL('Gypsum board',$,$);
      #90002=IFCMATERIALLAYER(#90001,12.5,$,$,$,$,$);
      #90003=IFCMATERIALLAYER($,87.5,$,$,$,$,$);
      #90004=IFCMATERIALLAYERSET((#90003,#90002),$,$);
      #90005=IFCRELASSOCIATESMATERIAL('0000000000000000000001',$,$,$,(#127),#90004);)");
  const Building house = convert(source, {.crs = "local", .boundaries = true}).buildings().at(0);
  double toHall = 0, toGround = 0, toOutdoors = 0;
  for (const Surface& surface : named(house.rooms, "Kitchen", &Room::space).solid.surfaces) {
    REQUIRE(surface.beyond);
    const auto& [kind, room, thickness, layers, uValue] = surface.beyond.value_or(Beyond{});
    if (kind == Beyond::Kind::Ground) toGround += surface.area;
    if (kind == Beyond::Kind::Outdoors) toOutdoors += surface.area;
    if (surface.kind == SurfaceKind::Window) CHECK(uValue == 1.3);
    if (!room || house.rooms.at(*room).space.name != "Hall") continue;
    toHall += surface.area;
    CHECK(thickness.value_or(0) == Approx(0.1));
    if (surface.kind == SurfaceKind::Door) continue;
    REQUIRE(layers.size() == 2);
    CHECK(layers[0].material.empty());
    CHECK(layers[1].material == "Gypsum board");
    CHECK(layers[1].thickness == Approx(0.0125));
  }
  CHECK(toHall == Approx(7.4 * 2.6));
  CHECK(toGround == Approx(2.6 * 7.4));
  CHECK(toOutdoors == Approx(2 * 2.6 * 2.6));
}

TEST_CASE("The ways through are a graph with exits") {
  const Building house = convert(Source::open(kHouse), {.crs = "local"}).buildings().at(0);
  std::set<std::set<std::string>> joined;
  for (const WayThrough& way : house.ways) {
    joined.insert({house.rooms.at(way.room).space.name,
                   way.otherRoom ? house.rooms.at(*way.otherRoom).space.name : "outside"});
  }
  CHECK(joined == std::set<std::set<std::string>>{{"Hall", std::string("outside")},
                                                  {"Landing", std::string("outside")},
                                                  {"Hall", std::string("Kitchen")},
                                                  {"Kitchen", std::string("Living room")},
                                                  {"Hall", std::string("Landing")},
                                                  {"Landing", std::string("Bedroom")}});
  const WayThrough& front = named(house.ways, "Front door");
  CHECK(front.isExit());
  CHECK(front.clearWidth.value_or(0) == Approx(1));
  CHECK(front.middle[1] == Approx(4));
  CHECK(named(house.ways, "Stair").kind == WayThrough::Kind::Stair);
}

TEST_CASE("Any element has its attributes and property sets") {
  const Source source = Source::open(kHouse);
  const Model model = convert(source);
  const Building& house = model.buildings().at(0);
  const Properties facts = model.attributes(house.element);
  CHECK(std::get<double>(facts.at("measuredHeight")) == Approx(7.25));
  CHECK(std::get<std::int64_t>(facts.at("storeysAboveGround")) == 2);
  CHECK(std::get<std::string>(facts.at("address.locality")) == "千代田区");

  const Element& kitchen = named(house.rooms, "Kitchen", &Room::space).space;
  CHECK(std::get<std::string>(model.attributes(kitchen).at("ifcLongName")) == "台所");
  const Properties sizes = model.propertySets(kitchen).at("Qto_SpaceBaseQuantities");
  CHECK(std::get<double>(sizes.at("NetVolume")) == Approx(50.024));

  const auto wall = std::ranges::find(source.elements(), "South wall", &Element::name);
  CHECK(std::get<bool>(model.propertySets(*wall).at("Pset_WallCommon").at("IsExternal")));
  CHECK(model.attributes({}).empty());
  CHECK(model.propertySets({"absent"}).empty());
}

TEST_CASE("Constructive elements have their volumes, and only some formats") {
  const Model model = convert(Source::open(kHouse), {.crs = "local", .constructiveElements = true});
  const Building& house = model.buildings().at(0);
  CHECK(house.constructiveElements.size() == 11 + 7 + 2);
  CHECK(named(house.constructiveElements, "Base").volume.value_or(0) == Approx(10 * 8 * 0.2));
  CHECK(named(house.constructiveElements, "South wall").volume.value_or(0) ==
        Approx((10 * 2.8 - 3 * 1.2 * 1.2) * 0.3));
  CHECK(namesOf(house.installations) == std::multiset<std::string>{"Balcony railing", "Stair"});
  CHECK_THROWS_AS(model.write("absent/house.gml"), UsageError);
}

TEST_CASE("A bridge is data") {
  const Model model =
      convert(Source::open("datasets/bridge.ifc"), {.lod = "0,1,2,3", .crs = "local"});
  const Bridge& bridge = model.bridges().at(0);
  CHECK(std::abs(planArea(bridge.footprint)) == faceted(40 * 8));
  CHECK(bridge.lod1.at(0).volume == faceted(2176));
  CHECK(bridge.lod2.at(0).volume == faceted(480));
  CHECK(bridge.installations.size() == 2);
  std::map<std::string, double> volumes;
  for (const auto& [function, lod2, shape] : bridge.constructiveElements) {
    volumes[function] += shape.volume.value_or(0);
    if (function == "abutment") CHECK_FALSE(lod2.empty());
    if (function == "pier") CHECK(model.attributes(shape.element).contains("ifcPartGlobalId"));
  }
  CHECK(volumes["deck"] == faceted(96));
  CHECK(volumes["girder"] == faceted(2 * 28.8));
  CHECK(volumes["pier"] == faceted(7.439 + 12));
}

TEST_CASE("A tunnel is data") {
  const Model model =
      convert(Source::open("datasets/tunnel-straight.ifc"), {.lod = "0,1,4.2", .crs = "local"});
  CHECK(model.buildings().empty());
  const Tunnel& tunnel = model.tunnels().at(0);
  CHECK(std::abs(planArea(tunnel.footprint)) == faceted(2 * 2.65 * 12));
  CHECK(tunnel.lod1.size() == 1);
  CHECK(tunnel.shells.at(0).volume == faceted(264.742));
  CHECK(tunnel.hollows.at(0).volume == faceted(211.752));
  REQUIRE(tunnel.constructiveElements.size() == 60);
  double lining = 0;
  for (const ElementShape& segment : tunnel.constructiveElements) {
    lining += segment.volume.value_or(0);
    CHECK(model.attributes(segment.element).contains("ifcRingGlobalId"));
  }
  CHECK(lining == faceted(10 * 5.29899));
}

}  // namespace
