// look_inside IN.ifc: measures the B-rep of each stair, then lists shells, rooms and openings.
#include <cityshell/cityshell.h>

#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <TopoDS_Shape.hxx>
#include <cstdio>

int main(int argc, char** argv) try {
  if (argc != 2) throw cityshell::UsageError("usage: look_inside IN.ifc");
  const cityshell::Source source = cityshell::Source::open(argv[1]);
  for (std::size_t i = 0; i < source.elements().size(); ++i) {
    if (source.elements()[i].className.rfind("IfcStair", 0) != 0) continue;
    GProp_GProps measures;
    BRepGProp::VolumeProperties(source.shape(i), measures);
    std::printf("stair: %.3f m3\n", measures.Mass());
  }

  cityshell::Options options;
  options.lod = "4.0";  // The shell and the rooms. "3" is the shell alone.
  options.crs = "local";
  const cityshell::Model model = cityshell::convert(source, options);
  for (const cityshell::Building& building : model.buildings()) {
    for (const cityshell::Solid& shell : building.shells) {
      std::printf("shell: %.3f m3\n", shell.volume);
    }
    for (const cityshell::Room& room : building.rooms) {
      std::printf("room %s: %.3f m3\n", room.space.name.c_str(), room.solid.volume);
    }
    for (const cityshell::Opening& opening : building.openings) {
      std::printf("opening %s: %.3f m2\n", opening.surface.element.name.c_str(),
                  opening.surface.area);
    }
  }
} catch (const cityshell::Error& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
