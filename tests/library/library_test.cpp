#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>
#include <unistd.h>

#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <GProp_GProps.hxx>
#include <algorithm>
#include <atomic>
#include <catch2/catch.hpp>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "cityshell/cityshell.h"

// The expected values are those of datasets/README.md.

namespace {

using namespace cityshell;

constexpr const char* kHouse = "datasets/house.ifc";

TopoDS_Shape box(const gp_Pnt& low, const gp_Pnt& high) { return BRepPrimAPI_MakeBox(low, high); }

double volumeOf(const TopoDS_Shape& shape) {
  GProp_GProps measures;
  BRepGProp::VolumeProperties(shape, measures);
  return measures.Mass();
}

std::string houseText() {
  std::ostringstream text;
  text << std::ifstream(kHouse).rdbuf();
  return text.str();
}

std::vector<Polygon> polygonsOf(const Model& model) {
  std::vector<Polygon> all;
  for (const Surface& surface : model.buildings().at(0).shells.at(0).surfaces) {
    all.insert(all.end(), surface.polygons.begin(), surface.polygons.end());
  }
  return all;
}

TEST_CASE("A model is measured in metres, whatever its reference system") {
  const std::string crs = GENERATE("local", "EPSG:6691", "EPSG:6697");
  const Model model = convert(Source::open(kHouse), {.crs = crs});
  CHECK(model.crs() == crs);
  const Building& house = model.buildings().at(0);
  REQUIRE(house.rooms.size() == 5);
  const auto hall =
      std::ranges::find(house.rooms, "Hall", [](auto& room) { return room.space.name; });
  REQUIRE(hall != house.rooms.end());
  CHECK(hall->solid.volume == Approx(65.416).epsilon(1e-3));
  CHECK(hall->solid.faults.empty());
  CHECK(house.shells.at(0).volume == Approx(482.17).epsilon(3e-3));
}

TEST_CASE("Each window and door is one opening, which knows its rooms") {
  const Building house = convert(Source::open(kHouse)).buildings().at(0);
  CHECK(house.openings.size() == 9 + 4);
  for (const Opening& opening : house.openings) {
    const std::string& name = opening.surface.element.name;
    CAPTURE(name);
    const bool isInner = name == "Kitchen door" || name == "Bedroom door";
    CHECK(opening.inShell == !isInner);
    CHECK(opening.rooms.size() == (isInner ? 2 : 1));
    if (isInner) CHECK(opening.surface.area == Approx(0.9 * 2).epsilon(1e-3));
  }
}

TEST_CASE("Each kind of failure has its own type") {
  CHECK_THROWS_AS(Source::open("datasets/absent.ifc"), InputError);
  CHECK_THROWS_AS(Source::fromBytes("not IFC"), InputError);
  CHECK_THROWS_AS(Source::openParts({}), UsageError);
  CHECK_THROWS_AS(Source::open(kHouse, {.roles = {"IfcWall=cheese"}}), UsageError);
  const Source source = Source::open(kHouse);
  CHECK_THROWS_AS(source.shape(source.elements().size()), UsageError);
  CHECK_THROWS_AS(convert(source, {.lod = "5"}), UsageError);
  const Model model = convert(source, {.lod = "3"});
  CHECK(model.buildings().at(0).rooms.empty());
  CHECK_THROWS_AS(model.write("absent/house.gml"), OutputError);
  CHECK_THROWS_AS(model.write("absent/house.doc"), UsageError);

  SourceBuilder builder;
  CHECK_THROWS_AS(convert(builder.build()), InputError);
  CHECK_THROWS_AS(builder.add(Role::Wall, TopoDS_Shape()), GeometryError);
  CHECK_THROWS_AS(builder.addOpening(0, box({0, 0, 0}, {1, 1, 1})), UsageError);
}

TEST_CASE("A broken element is a diagnostic, and asking for its shape is an error") {
  std::string text = houseText();
  const std::string_view stairBody = "#845,#847,";
  text.replace(text.find(stairBody), stairBody.size(), "#845,#999999,");
  const Source source = Source::fromBytes(text);
  const Diagnostics found = convert(source).diagnostics();
  CHECK(std::ranges::any_of(found, [](const Diagnostic& note) {
    return note.outcome >= Outcome::Skipped && note.element.className == "IfcStair";
  }));
  const auto stair = std::ranges::find(source.elements(), "IfcStair", &Element::className);
  REQUIRE(stair != source.elements().end());
  CHECK_THROWS_AS(source.shape(stair - source.elements().begin()), GeometryError);
}

TEST_CASE("A builder's indices are the source's, and its openings are cut") {
  SourceBuilder builder;
  const std::size_t wall = builder.add(Role::Wall, box({0, 0, 0}, {5, 0.2, 3}), {.guid = "front"});
  const Source before = builder.build();
  const std::size_t hole = builder.addOpening(wall, box({1, -1, 1}, {3, 1, 2}));
  const Source source = builder.build();
  CHECK(source.elements().at(wall).guid == "front");
  CHECK(volumeOf(source.shape(wall)) == Approx(0.2 * (15 - 2)));
  CHECK(volumeOf(source.shape(hole)) == Approx(4));
  CHECK(volumeOf(before.shape(wall)) == Approx(3));
}

TEST_CASE("What the progress hook throws cancels at any stage, and leaves the source usable") {
  struct Cancelled {};
  const Source source = Source::open(kHouse);
  std::atomic<int> calls = 0;
  const Model whole = convert(Source::open(kHouse), {.progress = [&](auto, auto) { ++calls; }});
  REQUIRE(calls >= 3);
  for (const int last : {0, calls / 2, calls - 1}) {
    std::atomic<int> seen = 0;
    const auto cancel = [&](auto, auto) {
      if (seen++ == last) throw Cancelled();
    };
    CHECK_THROWS_AS(convert(source, {.progress = cancel}), Cancelled);
  }
  CHECK(polygonsOf(convert(source)) == polygonsOf(whole));
}

TEST_CASE("Conversions of one source run side by side in the caller's arena") {
  constexpr int kThreads = 3;
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, kThreads);
  const Source source = Source::open(kHouse);
  std::atomic<bool> leftTheArena = false;
  const Options options{.progress = [&](auto, auto) {
    if (tbb::this_task_arena::max_concurrency() != kThreads) leftTheArena = true;
  }};
  std::vector<std::vector<Polygon>> results(4);
  tbb::task_arena(kThreads).execute([&] {
    tbb::task_group group;
    for (auto& result : results) group.run([&] { result = polygonsOf(convert(source, options)); });
    group.wait();
  });
  CHECK_FALSE(leftTheArena);
  const std::vector<Polygon> alone = polygonsOf(convert(Source::open(kHouse)));
  for (const auto& result : results) CHECK(result == alone);
}

TEST_CASE("Threads add to one data set, and lose nothing") {
  namespace fs = std::filesystem;
  const fs::path root = fs::temp_directory_path() / ("cityshell-set-" + std::to_string(getpid()));
  const Source source = Source::open(kHouse);
  const auto add = [&](double east, const std::string& update) {
    const Options options{.placement = {"EPSG:6677", Point{east, 300, 0}},
                          .plateau = Plateau{.cityCode = "12208", .updates = {update}}};
    return convert(source, options).write(root);
  };
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, 3);
  tbb::task_arena(3).execute([&] {
    tbb::task_group group;
    for (const double east : {0, 40, 80, 120}) group.run([&, east] { add(east, "none"); });
    group.wait();
  });
  CHECK_THROWS_AS(add(160, "12208-bldg-5"), InputError);
  std::ostringstream text;
  text << std::ifstream(add(160, "12208-bldg-4").files.at(0)).rdbuf();
  fs::remove_all(root);
  for (int serial = 1; serial <= 5; ++serial) {
    const std::string id = ">12208-bldg-" + std::to_string(serial) + '<';
    CHECK((text.str().find(id) != std::string::npos) == (serial <= 4));
  }
}

}  // namespace
