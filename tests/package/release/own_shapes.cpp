// own_shapes [OUT]: makes a hut of boxes, with no IFC, and prints its labelled shell and its room.
#include <cityshell/cityshell.h>

#include <BRepPrimAPI_MakeBox.hxx>
#include <cstdio>

using cityshell::Role;

TopoDS_Shape box(const gp_Pnt& low, const gp_Pnt& high) { return BRepPrimAPI_MakeBox(low, high); }

cityshell::Source hut() {
  cityshell::SourceBuilder hut;
  hut.add(Role::Slab, box({0, 0, 0}, {5, 4, 0.2}));
  hut.add(Role::Roof, box({0, 0, 2.8}, {5, 4, 3}));
  hut.add(Role::Wall, box({0, 0, 0}, {0.2, 4, 3}));
  hut.add(Role::Wall, box({4.8, 0, 0}, {5, 4, 3}));
  hut.add(Role::Wall, box({0, 3.8, 0}, {5, 4, 3}));
  const std::size_t front = hut.add(Role::Wall, box({0, 0, 0}, {5, 0.2, 3}));
  hut.addOpening(front, box({1, 0, 1}, {3, 0.2, 2}));
  hut.add(Role::Window, box({1, 0.05, 1}, {3, 0.15, 2}));
  return hut.build();
}

int main(int argc, char** argv) try {
  cityshell::Options options;
  options.deriveRooms = true;  // Or add each room's air as a Role::Space.
  const cityshell::Model model = cityshell::convert(hut(), options);
  const cityshell::Building& building = model.buildings().at(0);
  for (const cityshell::Surface& surface : building.shells.at(0).surfaces) {
    if (surface.kind == cityshell::SurfaceKind::Window)
      std::printf("window: %.3f m2\n", surface.area);
  }
  std::printf("shell: %.3f m3\n", building.shells.at(0).volume);
  std::printf("room: %.3f m3\n", building.rooms.at(0).solid.volume);
  if (argc > 1) model.write(argv[1]);
} catch (const cityshell::Error& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
