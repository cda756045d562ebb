#include "adapters/output/citygml/plateau/rules.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <map>

#include "adapters/output/citygml/plateau/codes.h"
#include "adapters/output/writing/attributes.h"
#include "kernel/base/error.h"

namespace cityshell::citygml::plateau {
namespace {

constexpr int kPrefectures = 47;

/// Whether `text` has a digit wherever `pattern` has a 9, and is the same elsewhere.
bool matches(std::string_view text, std::string_view pattern) {
  return std::ranges::equal(text, pattern, [](char given, char wanted) {
    return wanted == '9' ? given >= '0' && given <= '9' : given == wanted;
  });
}

bool isDate(const std::string& text) {
  if (!matches(text, "9999-99-99")) return false;
  const int year = std::stoi(text);
  return year > 0 &&
         (std::chrono::year(year) / std::stoi(text.substr(5)) / std::stoi(text.substr(8))).ok();
}

void adapt(Building& building, Diagnostics& diagnostics) {
  const std::string guid = building.source ? building.source->guid : "";
  for (Exterior& volume : building.volumes) {
    if (!volume.roofEdge.empty()) volume.footprint.clear();
  }
  for (std::size_t i = 1; i < building.volumes.size(); ++i) building.volumes[i].lod1 = {};
  if (building.volumes.size() > 1) {
    diagnostics.push_back(
        {Outcome::Approximated, "plateau-detached-volumes",
         fmt::format("the building is {} detached volumes, and its one LOD1 solid "
                     "is the largest: make each an IfcBuilding",
                     building.volumes.size()),
         guid});
  }
  const auto unclassified = std::ranges::count_if(
      building.rooms, [](const Room& room) { return !isClassified(*room.space); });
  if (unclassified > 0) {
    diagnostics.push_back(
        {Outcome::Doubtful, "plateau-room-function",
         fmt::format("{} of {} rooms have no function, since their spaces have no "
                     "Uniclass 2015 code such as SL_45_10",
                     unclassified, building.rooms.size()),
         guid});
  }
}

}  // namespace

void checkUsage(const PlateauOptions& options) {
  const std::string& city = options.cityCode;
  if (city.empty()) {
    throw UsageError(
        "--profile plateau needs --city-code, the five-digit code of the municipality");
  }
  const int prefecture = matches(city, "99999") ? std::stoi(city.substr(0, 2)) : 0;
  if (prefecture < 1 || prefecture > kPrefectures) {
    throw UsageError(
        fmt::format("--city-code takes five digits that start with a prefecture from "
                    "01 to 47, such as 13106, not '{}'",
                    city));
  }
  if (options.firstSerial && *options.firstSerial < 1)
    throw UsageError("--building-serial counts from 1");
  if (!options.creationDate.empty() && !isDate(options.creationDate)) {
    throw UsageError(
        fmt::format("--creation-date takes YYYY-MM-DD, not '{}'", options.creationDate));
  }
}

std::optional<std::string> creationDateOf(const CityModel& model, const PlateauOptions& options) {
  if (!options.creationDate.empty()) return options.creationDate;
  if (!model.project) return {};
  std::string day = textOf(findAttribute(*model.project, "TimeStamp")).substr(0, 10);
  if (!isDate(day)) return {};
  return day;
}

void adapt(CityModel& model, const PlateauOptions& options, Diagnostics& diagnostics) {
  if (!options.firstSerial && !model.buildings.empty()) {
    diagnostics.push_back(
        {Outcome::Doubtful, "plateau-serial",
         fmt::format("building ids count from {}-bldg-1: give --building-serial to "
                     "keep them unique in the municipality",
                     options.cityCode)});
  }
  if (!creationDateOf(model, options)) {
    diagnostics.push_back({Outcome::Doubtful, "plateau-date",
                           fmt::format("the source has no date, so creationDate is {}: give "
                                       "--creation-date",
                                       kUnknownDate)});
  }
  for (Building& building : model.buildings) adapt(building, diagnostics);
}

void compareCounts(const SourceModel& source, const CityModel& model, Diagnostics& diagnostics) {
  std::map<const Identity*, int> features;
  for (const Building& building : model.buildings) {
    ++features[building.source.get()];
    for (const Room& room : building.rooms) ++features[room.space.get()];
  }
  for (const Element& element : source.elements) {
    const bool space = element.role == Role::Space && model.lods.lod4 != Interior::None;
    const int count = features[element.identity.get()];
    if ((!space && element.role != Role::Building) || count == 1) continue;
    diagnostics.push_back(
        {Outcome::Doubtful, space ? "plateau-room-count" : "plateau-building-count",
         space ? fmt::format("the space gives {} Rooms, and PLATEAU counts one for each: export "
                             "only real rooms, each as one closed body",
                             count)
               : fmt::format("it gives {} Buildings, and PLATEAU counts one for each", count),
         element.identity->guid});
  }
}

}  // namespace cityshell::citygml::plateau
