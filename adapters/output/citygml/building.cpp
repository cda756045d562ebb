#include "adapters/output/citygml/building.h"

namespace cityshell::citygml {

BuildingView::BuildingView(const Document& document, const FeatureIds& allIds, std::size_t index)
    : building(document.model.buildings[index]),
      facts(document.facts[index]),
      ids(allIds.buildings[index]),
      lods(document.model.lods),
      number(index) {
  for (std::size_t i = 0; i < building.fixtures.size(); ++i) {
    const Fixture& fixture = building.fixtures[i];
    const bool outer = fixture.kind == Fixture::Kind::OuterInstallation;
    fixtures_[{outer ? std::string_view{} : ids.find(fixture.room), fixture.kind}].push_back(i);
  }
}

std::span<const std::size_t> BuildingView::fixturesIn(std::string_view room,
                                                      Fixture::Kind kind) const {
  const auto found = fixtures_.find({room, kind});
  return found == fixtures_.end() ? std::span<const std::size_t>{} : found->second;
}

Feature BuildingView::whole() const {
  return {.type = "bldg:Building",
          .id = ids.building,
          .source = building.source,
          .relatives = building.relatives};
}

Feature BuildingView::part(std::size_t index) const {
  const IdentityPtr& section = building.volumes[index].section;
  return {.type = "bldg:BuildingPart",
          .id = ids.parts[index],
          .source = section ? section : building.source,
          .refersOnly = !section};
}

Feature BuildingView::room(std::string_view type, std::size_t index) const {
  Feature feature{type, ids.rooms[index], building.rooms[index].space};
  if (building.rooms[index].derived) feature.attributes.push_back({"derived", true});
  return feature;
}

SurfaceExtras BuildingView::doorsToRooms() const {
  return {.findRooms = [this](const Surface& door) { return ids.roomsOf(door.joins); }};
}

void writeUse(const Building& building, FeatureWriter& out) {
  out.code("bldg:class", "Building_class", building.use.category);
  out.code("bldg:usage", "Building_usage", building.use.function);
}

void writeUse(const Room& room, FeatureWriter& out) {
  out.code("bldg:class", "Room_class", room.use.category);
  out.code("bldg:function", "Room_function", room.use.function);
}

}  // namespace cityshell::citygml
