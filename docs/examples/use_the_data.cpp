// use_the_data IN.ifc: lists storeys, each room's surfaces to the outside, exits and concrete.
#include <cityshell/cityshell.h>

#include <cstdio>

namespace {

double areaToOutdoors(const cityshell::Room& room) {
  double area = 0;
  for (const cityshell::Surface& surface : room.solid.surfaces) {
    if (surface.beyond && surface.beyond->kind == cityshell::Beyond::Kind::Outdoors) {
      area += surface.area;
    }
  }
  return area;
}

double volumeOf(const std::string& material, const cityshell::Building& building,
                const cityshell::Model& model) {
  double volume = 0;
  for (const cityshell::ElementShape& shape : building.constructiveElements) {
    if (model.attributes(shape.element)["ifcMaterial"] == cityshell::PropertyValue(material)) {
      volume += shape.volume.value_or(0);
    }
  }
  return volume;
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) throw cityshell::UsageError("usage: use_the_data IN.ifc");
  cityshell::Options options;
  options.crs = "local";
  options.boundaries = true;
  options.constructiveElements = true;
  const cityshell::Model model = cityshell::convert(cityshell::Source::open(argv[1]), options);
  for (const cityshell::Building& building : model.buildings()) {
    for (const cityshell::Storey& storey : building.storeys) {
      std::printf("storey %s: %.3f m2\n", storey.element.name.c_str(), storey.grossFloorArea);
    }
    for (const cityshell::Room& room : building.rooms) {
      std::printf("%s to outdoors: %.3f m2\n", room.space.name.c_str(), areaToOutdoors(room));
    }
    for (const cityshell::WayThrough& way : building.ways) {
      if (!way.isExit() || !way.clearWidth) continue;
      std::printf("exit %s: %.3f m\n", way.element.name.c_str(), *way.clearWidth);
    }
    std::printf("concrete: %.3f m3\n", volumeOf("Concrete", building, model));
  }
} catch (const cityshell::Error& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
