// aggregates IN.ifc: fills each struct of version 0.2 by position, and takes it apart again.
#include <cityshell/cityshell.h>

#include <cstdio>

using namespace cityshell;

namespace {

void print(const char* name, double value) { std::printf("%s: %.3f\n", name, value); }

Building madeByHand() {
  const Element element{"guid", "IfcWall", "Name"};
  const Diagnostic reason{Outcome::Doubtful, "code", "message", element, Point{1, 2, 3}, 4.0};
  const Surface surface{SurfaceKind::Door, element, {{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}}}, 0.5, 7};
  const Solid solid{{surface}, 8, {302}};
  return {element, {solid}, {{element, element, solid}}, {{surface, true, {0}}}, {reason}};
}

void takeApart(Building building) {
  auto& [element, shells, rooms, openings, reasons] = building;
  auto& [space, storey, solid] = rooms.at(0);
  solid.volume += 1;
  print("changed through a binding", building.rooms.at(0).solid.volume);

  const auto [surfaces, volume, faults] = shells.at(0);
  const auto& [surface, inShell, bounded] = openings.at(0);
  auto [kind, source, polygons, area, host] = surface;
  static_assert(std::is_same_v<decltype(area), double>);
  area *= 3;
  print("changed in a copy", area);
  print("left in the original", surface.area);
  print("host", static_cast<double>(host.value_or(0)));

  const auto& [outcome, code, message, subject, place, size] = reasons.at(0);
  const auto& [guid, className, name] = subject;
  print("area of the reason", className == "IfcWall" ? size.value_or(0) : 0);
  auto&& [ownSpace, ownStorey, ownSolid] = Room{space, storey, solid};
  print("from a temporary", ownSolid.volume);
}

void convertByPosition(const char* path) {
  const ReadOptions reading{"", {"IfcRailing=other"}, "direct"};
  const Options options{"4.0", "3.3", 0.004, false, false, true, "local", {"", {}, {}},
                        {},    {},    "",    false, {},    {},   {},      true};
  const auto& [lod, detail, chordTolerance, roomsEndAtCeilings, deriveRooms, propertySets, crs,
               placement, plateau, progress, attributes, keepDemolished, indoors, outdoors, ground,
               boundaries] = options;
  static_assert(std::is_same_v<decltype(boundaries), const bool>);
  print("boundaries", boundaries ? 1 : 0);

  const Model model = convert(Source::open(path, reading), options);
  for (const auto& [space, storey, solid] : model.buildings().at(0).rooms) {
    print(space.name.c_str(), solid.volume);
  }
}

void takeApartTheRest() {
  const auto [encoding, roles, bodies] = ReadOptions{};
  const auto [sourceCrs, origin, rotation] = Placement{};
  const auto [cityCode, serial, date, updates, resources, interior] =
      Plateau{"13101", 1, "2024-01-01", {"none"}, {"lists"}, true};
  const auto [files, diagnostics] = Written{{"a.gml"}, {}};
  const auto [plateau, sources] = ValidateOptions{true, {"a.ifc"}};
  const auto [placement] = CompareOptions{{sourceCrs, origin, rotation}};
  const auto [version, report] = WriteOptions{3, "report.json"};
  const bool holds = bodies == "direct" && interior && files.size() == 1 && plateau &&
                     !placement.origin && version == 3;
  print("the rest", holds ? 1 : 0);
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) throw UsageError("usage: aggregates IN.ifc");
  takeApart(madeByHand());
  convertByPosition(argv[1]);
  takeApartTheRest();
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
