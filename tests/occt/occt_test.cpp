// What the installed library gives as OpenCASCADE shapes, and what it does to its host's signals.

#include <cityshell/cityshell.h>

#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Solid.hxx>
#include <catch2/catch.hpp>
#include <csignal>

namespace {

void checkSolid(const cityshell::Solid& solid) {
  const TopoDS_Solid shape = cityshell::occtSolid(solid);
  CHECK(BRepCheck_Analyzer(shape).IsValid());
  GProp_GProps mass;
  BRepGProp::VolumeProperties(shape, mass);
  CHECK(mass.Mass() == Approx(solid.volume).epsilon(1e-4));

  TopExp_Explorer face(shape, TopAbs_FACE);
  for (const cityshell::Surface& surface : solid.surfaces) {
    double area = 0;
    for (std::size_t i = 0; i < surface.polygons.size(); ++i, face.Next()) {
      REQUIRE(face.More());
      BRepGProp::SurfaceProperties(face.Current(), mass);
      area += mass.Mass();
    }
    CHECK(area == Approx(surface.area).margin(1e-3));
  }
  CHECK_FALSE(face.More());
}

TEST_CASE("Shells and rooms are valid solids, with their faces in the order of their surfaces") {
  cityshell::Options options;
  options.crs = GENERATE("local", "");
  const auto model = cityshell::convert(cityshell::Source::open("datasets/house.ifc"), options);
  const cityshell::Building& house = model.buildings().at(0);
  REQUIRE_FALSE(house.rooms.empty());
  checkSolid(house.shells.at(0));
  for (const cityshell::Room& room : house.rooms) checkSolid(room.solid);

  cityshell::Solid open = house.shells[0];
  open.surfaces.pop_back();
  CHECK_THROWS_AS(cityshell::occtSolid(open), cityshell::GeometryError);
  CHECK_THROWS_AS(cityshell::occtSolid({}), cityshell::GeometryError);
}

TEST_CASE("The route through OpenCASCADE gives the same house") {
  const auto volumeBy = [](const char* bodies) {
    const auto source = cityshell::Source::open("datasets/house.ifc", {.bodies = bodies});
    return cityshell::convert(source).buildings().at(0).shells.at(0).volume;
  };
  CHECK(volumeBy("occt") == Approx(volumeBy("direct")));
  CHECK_THROWS_AS(volumeBy("exact"), cityshell::UsageError);
}

TEST_CASE("The library leaves signals alone until it is asked") {
  const auto handler = [] {
    struct sigaction action {};
    sigaction(SIGSEGV, nullptr, &action);
    return action.sa_handler;
  };
  const auto hosts = handler();
  const auto source = cityshell::Source::open("datasets/pier.ifc");
  for (std::size_t i = 0; i < source.elements().size(); ++i) CHECK_FALSE(source.shape(i).IsNull());
  CHECK(handler() == hosts);
  cityshell::trapOcctFaults();
  CHECK(handler() != hosts);
}

}  // namespace
