#include "adapters/operations/destination.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "adapters/output/citygml/plateau/mesh_files.h"
#include "adapters/output/citygml/plateau/rules.h"
#include "adapters/output/citygml/write_citygml.h"
#include "adapters/output/cityjson/write_cityjson.h"
#include "adapters/output/gltf/write_glb.h"
#include "adapters/output/html/write_html.h"
#include "adapters/output/obj/write_obj.h"
#include "kernel/base/error.h"

namespace cityshell {
namespace {

using Format = Destination::Format;

void refuseOverwriting(const std::string& path, const std::vector<std::string>& inputs) {
  for (const std::string& input : inputs) {
    if (isSameFile(path, input)) throw UsageError(path + ": is an input, and is not overwritten");
  }
}

std::vector<html::Warning> warningsOf(const Findings& findings) {
  std::vector<html::Warning> warnings;
  for (const Finding& finding : findings) {
    if (!finding.isWarning()) continue;
    warnings.push_back({&finding, nameOf(finding.outcome), finding.className, finding.name});
  }
  return warnings;
}

}  // namespace

Format Destination::formatOf(const ConvertOptions& options) {
  const std::string& path = options.output;
  const citygml::Options& citygml = options.citygml;
  std::string ending = std::filesystem::path(path).extension();
  std::ranges::transform(ending, ending.begin(), [](unsigned char c) { return std::tolower(c); });
  if (ending == ".gml" || ending == ".xml") return Format::CityGml;
  if (citygml.plateau) {
    std::error_code absent;
    if (!path.empty() && (ending.empty() || std::filesystem::is_directory(path, absent))) {
      return Format::PlateauFolder;
    }
    throw UsageError(path + ": --profile plateau writes a .gml file or a folder");
  }
  if (citygml.version != citygml::Version::Two) {
    throw UsageError(path + ": --citygml-version is for output that ends in .gml");
  }
  if (ending == ".json") return Format::CityJson;
  if (ending == ".jsonl") return Format::CityJsonSequence;
  if (ending == ".glb") return Format::Glb;
  if (ending == ".obj") return Format::Obj;
  if (ending == ".html") return Format::Html;
  throw UsageError(path +
                   ": the output must end in .gml, .city.json, .city.jsonl, .glb, .obj or .html");
}

Destination::Destination(const ConvertOptions& options) : options_(options) {
  refuseOverwriting(options.output, options.inputs);
  format_ = formatOf(options);
  if (format_ != Format::PlateauFolder) open(options.output);
  if (format_ == Format::PlateauFolder &&
      crs::epsgCode(options.position.crs) != citygml::plateau::kEpsg) {
    throw UsageError(options.output + ": a PLATEAU folder is in EPSG:6697, so leave out --crs");
  }
  if (format_ == Format::Obj) obj::writeLibrary(open(obj::libraryOf(options.output)));
  if (!options.report.empty()) {
    refuseOverwriting(options.report, options.inputs);
    report_.emplace(options.report);
  }
}

TextStream& Destination::open(const std::string& path) {
  refuseOverwriting(path, options_.inputs);
  if (!options_.report.empty() && isSameFile(path, options_.report)) {
    throw UsageError(path + ": cannot be both the output and the report");
  }
  return models_.emplace_back(path).stream();
}

void Destination::adapt(CityModel& model, Diagnostics& diagnostics) const {
  if (format_ == Format::CityGml || format_ == Format::PlateauFolder) {
    citygml::adapt(model, options_.citygml, diagnostics);
  }
  if (format_ == Format::Obj) obj::reportLevels(model.lods, diagnostics);
}

std::vector<std::string> Destination::write(const Draft& draft, const Findings& findings) {
  const Document& document = draft.document;
  if (format_ == Format::PlateauFolder) return writeFolder(document);
  std::vector paths{options_.output};
  TextStream& out = models_.front().stream();
  if (format_ == Format::CityGml) {
    citygml::write(document, citygml::Selection::all(document.model), options_.citygml, out);
  } else if (format_ == Format::CityJson) {
    cityjson::write(document, out);
  } else if (format_ == Format::CityJsonSequence) {
    cityjson::writeSequence(document, out);
  } else if (format_ == Format::Glb) {
    gltf::write(scene::sceneOf(document), out);
  } else if (format_ == Format::Obj) {
    const std::filesystem::path library = obj::libraryOf(options_.output);
    obj::write(scene::sceneOf(document), library.filename().string(), out);
    paths.push_back(library);
  } else {
    html::write(document, draft.frame, warningsOf(findings), out);
  }
  for (OutputFile& model : models_) model.stream().flush();
  return paths;
}

std::vector<std::string> Destination::writeFolder(const Document& document) {
  std::vector<std::string> paths;
  for (const auto& [name, selection] : citygml::plateau::filesOf(document.model)) {
    const std::filesystem::path path = std::filesystem::path(options_.output) / name;
    std::error_code error;
    std::filesystem::create_directories(path.parent_path(), error);
    if (error) {
      throw OutputError(fmt::format("{}: cannot write: {}", path.string(), error.message()));
    }
    TextStream& out = open(paths.emplace_back(path));
    citygml::write(document, selection, options_.citygml, out);
    out.flush();
  }
  return paths;
}

void Destination::commit(const Report& report) {
  if (report_) {
    writeJson(report, report_->stream());
    report_->commit();
  }
  for (OutputFile& model : models_) model.commit();
}

}  // namespace cityshell
