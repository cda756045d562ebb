#include "adapters/operations/compare.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "adapters/input/cityfile/coordinates.h"
#include "adapters/input/cityfile/read_city_file.h"
#include "adapters/operations/positioning.h"
#include "kernel/base/error.h"

namespace cityshell {
namespace {

constexpr int kDecimals = 6;

void takeToLocalFrame(CityFile& model, const std::string& name, const SourceModel& source,
                      crs::Position position, Diagnostics& diagnostics) {
  append(diagnostics, model.diagnostics);
  const cityfile::Coordinates coordinates = cityfile::coordinatesOf(model);
  // A model that names no system is on the map all the same if the user says where it was put.
  const bool isUnknown =
      coordinates.system.epsg == 0 && (!model.crsNames.empty() || position.origin);
  position.crs = isUnknown ? "" : coordinates.system.name();
  crs::checkUsage(position);
  const crs::Frame frame = frameOf(source, position, diagnostics);
  if (isUnknown && !model.crsNames.empty()) {
    diagnostics.push_back({Outcome::Doubtful, "unknown-crs",
                           fmt::format("{}: \"{}\" is no known EPSG system; taken as {}", name,
                                       model.crsNames[0], frame.system.name())});
  }
  // The vertical part of a compound name may have a unit of its own.
  const double rise = isUnknown ? 1 : coordinates.system.heightUnit / frame.system.heightUnit;
  cityfile::takeToMetres(model, coordinates, [&](Vec3 point) {
    return frame.toLocal({point.x, point.y, point.z * rise});
  });
}

void writeNumber(const char* key, std::optional<double> number, JsonWriter& json) {
  number ? json.key(key).fixed(*number, kDecimals) : json.key(key).null();
}

void writeDistances(const char* key, const std::optional<Distances>& distances, JsonWriter& json) {
  const auto members = [&] {
    writeNumber("mean", distances->mean, json);
    writeNumber("p95", distances->p95, json);
    writeNumber("max", distances->max, json);
  };
  distances ? json.key(key).object(members) : json.key(key).null();
}

void writeOpenings(const char* key, const OpeningCount& count, JsonWriter& json) {
  json.key(key).object([&] {
    json.member("found", count.found).key("missed");
    json.each(count.missed, [&](const IdentityPtr& missed) { json.value(missed->guid); });
  });
}

void writeLabels(const LevelAccuracy& level, JsonWriter& json) {
  writeNumber("agreement", level.labelAgreement, json);
  json.key("areas").object([&] {
    for (const auto& row : level.labelAreas) {
      json.key(row.first).object([&] {
        for (const auto& [className, area] : row.second) writeNumber(className.c_str(), area, json);
      });
    }
  });
}

void writeLevel(const LevelAccuracy& level, JsonWriter& json) {
  json.member("lod", level.lod).key("distance").object([&] {
    writeDistances("to_source", level.toSource, json);
    writeDistances("from_source", level.fromSource, json);
  });
  json.member("polygons", level.polygons);
  writeNumber("area", level.area, json);
  writeNumber("closure_area", level.closureArea, json);
  writeOpenings("windows", level.windows, json);
  writeOpenings("doors", level.doors, json);
  json.key("labels").object([&] { writeLabels(level, json); });
}

void writeRoom(const RoomAccuracy& room, JsonWriter& json) {
  const auto size = [&](const char* key, const RoomSize& value) {
    json.key(key).object([&] {
      writeNumber("area", value.area, json);
      writeNumber("volume", value.volume, json);
    });
  };
  json.member("guid", room.space->guid).member("name", room.space->name);
  size("model", room.model);
  size("brep", room.brep);
  size("quantities", room.stated);
}

Comparison measure(CityFile file, const std::string& name, const SourceModel& source,
                   const crs::Position& position, Diagnostics& diagnostics) {
  takeToLocalFrame(file, name, source, position, diagnostics);
  Comparison result{measureAccuracy(source, file, diagnostics)};
  if (result.accuracy.levels.empty()) {
    throw InputError(name + ": it has no building with polygons at LOD1 or above");
  }
  result.findings = findingsOf(diagnostics, source);
  return result;
}

}  // namespace

Comparison compare(const std::vector<std::string>& inputs, const std::string& model,
                   const CompareOptions& options) {
  CityFile file = readCityFile(model);
  Diagnostics diagnostics;
  const ifc::Project project = ifc::readIfc(inputs, options.reading, diagnostics);
  return measure(std::move(file), model, project.model, options.position, diagnostics);
}

Comparison compare(const SourceModel& source, Diagnostics diagnostics, const std::string& model,
                   const crs::Position& position) {
  return measure(readCityFile(model), model, source, position, diagnostics);
}

std::optional<double> worstDeparture(const Accuracy& accuracy, RoomSize RoomAccuracy::*reference,
                                     std::optional<double> RoomSize::*measure) {
  std::optional<double> worst;
  for (const RoomAccuracy& room : accuracy.rooms) {
    const std::optional<double> own = room.model.*measure;
    const double expected = (room.*reference.*measure).value_or(0);
    if (own && expected > 0) worst = std::max(worst.value_or(0), std::abs(*own / expected - 1));
  }
  return worst;
}

void writeJson(const Comparison& comparison, TextStream& out) {
  const Accuracy& accuracy = comparison.accuracy;
  JsonWriter json(out, 3);
  json.object([&] {
    writeLevel(accuracy.levels.back(), json);
    json.key("levels").each(accuracy.levels, [&](const LevelAccuracy& level) {
      json.object([&] { writeLevel(level, json); });
    });
    json.key("rooms").object([&] {
      json.member("spaces_without_room", accuracy.spacesWithoutRoom);
      json.member("rooms_without_space", accuracy.roomsWithoutSpace);
      json.key("matched").each(accuracy.rooms, [&](const RoomAccuracy& room) {
        json.object([&] { writeRoom(room, json); });
      });
    });
    writeFindings(comparison.findings, json);
  });
}

}  // namespace cityshell
