#include "adapters/output/data_set/removal.h"

#include <map>

#include "adapters/output/data_set/grafting.h"

namespace cityshell::data_set {
namespace {

/// Removes the appearances of the ids that are `gone`, and the groups that `isSpent` picks.
void sweep(MeshFile& file, const IdSet& gone, Catalogue& catalogue, const auto& isSpent) {
  for (auto place = file.entries().begin(); place != file.entries().end(); ++place) {
    if (place->type == "CityObjectGroup" && isSpent(*place, file.linksOf(*place))) {
      catalogue.remove(place);
    } else if (place->type == "Appearance" && file.linksOf(*place).countShared(gone) > 0) {
      std::string rest = withoutAppearances(file.read(*place), gone);
      if (!rest.empty()) catalogue.insert(file, place, std::move(rest));
      catalogue.remove(place);
    }
  }
}

}  // namespace

void removeConverted(std::span<const Place> places, Catalogue& catalogue) {
  std::map<MeshFile*, std::vector<std::string>> idsByFile;
  for (const auto place : places) {
    const XmlText feature(place->file->read(*place));
    for (const std::string_view id : idsIn(feature.root())) idsByFile[place->file].emplace_back(id);
    catalogue.remove(place);
  }
  for (const auto& [file, ids] : idsByFile) {
    const IdSet gone({ids.begin(), ids.end()});
    // Another program's group stays, since the ids that it refers to come back.
    sweep(*file, gone, catalogue, [&](const Entry& group, const IdSet& links) {
      return group.guid && links.countShared(gone) > 0;
    });
  }
}

std::string takeOut(Place place, Levels levels, Catalogue& catalogue) {
  MeshFile& file = *place->file;
  const std::string id = place->id;
  const bool losesOwnRooms = (levels & place->levels & ~place->addedLevels.value_or(0))[4];
  std::string markup = file.read(*place);
  const IdSet gone = idsLost(markup, withoutLevels(markup, levels));
  catalogue.remove(place);
  sweep(file, gone, catalogue, [&](const Entry& group, const IdSet& links) {
    return group.guid ? links.contains(id) : losesOwnRooms && links.countShared(gone) > 0;
  });
  return withoutAppearances(std::move(markup), gone);
}

void withdraw(Place place, Catalogue& catalogue) {
  if (!place->isPublished()) return removeConverted({&place, 1}, catalogue);
  std::string markup = takeOut(place, place->addedLevels.value_or(0), catalogue);
  catalogue.insert(*place->file, place, ungrafted(std::move(markup)));
}

}  // namespace cityshell::data_set
