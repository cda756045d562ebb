#include "adapters/operations/validate.h"

#include <fmt/core.h>

#include <filesystem>
#include <map>
#include <set>
#include <utility>

#include "adapters/input/cityfile/coordinates.h"
#include "adapters/input/cityfile/read_city_file.h"
#include "adapters/output/writing/json_writer.h"
#include "algorithms/validity/plateau.h"

namespace cityshell {
namespace {

void warn(Findings& findings, const char* code, std::string message) {
  findings.push_back({{Outcome::Doubtful, code, std::move(message)}});
}

/// Code lists are read from beside the file. One named by a URL is never fetched.
void checkPlateau(const CityFile& file, const std::filesystem::path& folder, FileValidity& verdict,
                  Findings& findings) {
  std::map<std::string, std::optional<std::set<std::string>>> lists;
  std::vector<std::string> absent;
  const auto codesOf = [&](const std::string& codeSpace) -> const std::set<std::string>* {
    const auto [entry, isNew] = lists.try_emplace(codeSpace);
    const std::filesystem::path name(codeSpace);
    if (isNew && name.is_relative() && name.extension() == ".xml")
      entry->second = readCodeList(folder / name);
    if (isNew && !entry->second) absent.push_back(codeSpace);
    return entry->second ? &*entry->second : nullptr;
  };
  addPlateauFaults(file, codesOf, verdict);
  if (absent.empty()) return;
  warn(findings, "code-list-missing",
       fmt::format("L04 was not checked for {} of {} code lists that were not found, such as {}",
                   absent.size(), lists.size(), absent[0]));
}

Validation::Entry entryOf(const CityFile& file, FileFault found) {
  Validation::Entry entry{std::move(found.fault), std::move(found.rule)};
  if (found.face) entry.polygonId = file.faces[found.face].id;
  if (!found.feature) return entry;
  const CityFile::Feature& feature = file.features[found.feature];
  entry.type = feature.type;
  for (auto id = found.feature; id && entry.feature.empty(); id = file.features[id].parent) {
    entry.feature = file.features[id].id;
  }
  if (found.geometry) {
    entry.geometry = nameOf(feature.geometries[*found.geometry].kind);
    entry.lod = feature.geometries[*found.geometry].lod;
  }
  return entry;
}

void writeEntry(const Validation::Entry& entry, int planDecimals, JsonWriter& json) {
  const auto text = [&](const char* key, const std::string& value) {
    if (!value.empty()) json.member(key, value);
  };
  if (entry.fault.code != 0) json.member("code", entry.fault.code);
  text("rule", entry.rule);
  text("message", entry.fault.message);
  text("feature", entry.feature);
  text("type", entry.type);
  text("geometry", entry.geometry);
  text("lod", entry.lod);
  if (entry.fault.polygon) json.member("polygon", *entry.fault.polygon);
  text("polygon_id", entry.polygonId);
  json.key("place").each(entry.fault.place, [&](Vec3 point) {
    json.array(
        [&] { json.fixed(point.x, planDecimals).fixed(point.y, planDecimals).fixed(point.z, 4); });
  });
}

}  // namespace

Validation validate(const std::string& path, const ValidateOptions& options) {
  CityFile file = readCityFile(path);
  const cityfile::Coordinates coordinates = cityfile::coordinatesOf(file);
  const crs::ReferenceSystem& system = coordinates.system;
  // Metres are judged as they are written, since even a shift would round them.
  const bool isMetric = !system.geographic && system.unit == 1 && system.heightUnit == 1;
  const Transform toMetres = isMetric ? Transform{} : system.toMetres(coordinates.centre);
  cityfile::takeToMetres(file, coordinates, [&](Vec3 point) { return toMetres.point(point); });

  FileValidity verdict = validateFile(file);
  Validation result{.format = file.format,
                    .crs = file.crsNames.empty() ? "" : file.crsNames[0],
                    .planDecimals = system.decimals(0),
                    .solids = verdict.solids,
                    .surfaces = verdict.surfaces};
  if (file.faces.empty()) {
    warn(result.findings, "no-polygons", "the file has no polygons");
  } else if (!result.crs.empty() && system.epsg == 0) {
    warn(result.findings, "unknown-crs",
         fmt::format("\"{}\" is no known EPSG system; taken as metres, east first", result.crs));
  }
  if (options.plateau)
    checkPlateau(file, std::filesystem::path(path).parent_path(), verdict, result.findings);

  const Transform toFile = toMetres.inverse();
  for (FileFault& found : verdict.faults) {
    for (Vec3& point : found.fault.place) point = coordinates.reordered(toFile.point(point));
    result.faults.push_back(entryOf(file, std::move(found)));
  }
  return result;
}

void writeJson(const Validation& validation, TextStream& out) {
  JsonWriter json(out, 2);
  const auto tally = [&](const char* key, FileValidity::Tally counts) {
    json.key(key).object([&] { json.member("total", counts.all).member("valid", counts.valid); });
  };
  json.object([&] {
    json.member("valid", validation.faults.empty());
    json.member("format", validation.format).member("crs", validation.crs);
    tally("solids", validation.solids);
    tally("surfaces", validation.surfaces);
    json.key("faults").each(validation.faults, [&](const Validation::Entry& entry) {
      json.object([&] { writeEntry(entry, validation.planDecimals, json); });
    });
    json.key("warnings").each(validation.findings, [&](const Finding& finding) {
      json.value(finding.message);
    });
  });
}

}  // namespace cityshell
