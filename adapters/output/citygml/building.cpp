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

Feature BuildingView::room(std::string_view type, std::size_t index) const {
  Feature feature{type, ids.rooms[index], building.rooms[index].space};
  if (building.rooms[index].derived) feature.attributes.push_back({"derived", true});
  return feature;
}

SurfaceExtras BuildingView::doorsToRooms() const {
  return {.findRooms = [this](const Surface& door) { return ids.roomsOf(door.joins); }};
}

}  // namespace cityshell::citygml
