#include "adapters/input/cityfile/read_city_file.h"

#include <fmt/core.h>

#include <cerrno>
#include <fstream>
#include <sstream>
#include <system_error>

#include "adapters/input/cityfile/parsers.h"
#include "adapters/input/cityfile/xml_document.h"
#include "kernel/base/error.h"

namespace cityshell {
namespace {

std::string readText(const std::filesystem::path& path) {
  std::error_code ignored;  // Opening it tells the cause.
  if (std::filesystem::is_directory(path, ignored)) {
    throw InputError(fmt::format("{}: is a folder, not a file", path.string()));
  }
  const std::ifstream stream(path, std::ios::binary);
  if (!stream) {
    throw InputError(fmt::format("{}: {}", path.string(), std::generic_category().message(errno)));
  }
  std::ostringstream text;
  text << stream.rdbuf();
  return std::move(text).str();
}

Box extentOf(const CityFile& file, const std::string& name) {
  constexpr double kFarthest = 1e15;  // Beyond it, a double cannot count metres.
  const auto checked = [&](Vec3 p) {
    if (length(p) < kFarthest) return p;
    throw InputError(fmt::format("{}: the point {} {} {} is out of range", name, p.x, p.y, p.z));
  };
  Box extent;
  for (const CityFile::Face& face : file.faces) {
    for (const Ring& ring : face.polygon.rings) {
      for (const Vec3& point : ring) extent.add(checked(face.anchor.value_or(checked(point))));
    }
  }
  return extent;
}

}  // namespace

CityFile readCityFile(const std::filesystem::path& path) {
  return parseCityFile(readText(path), path.string());
}

CityFile parseCityFile(std::string_view text, const std::string& name) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  const std::size_t start = text.find_first_not_of(" \t\r\n\x1E");
  if (start == std::string_view::npos) throw InputError(name + ": the file is empty");
  const bool isUtf16 = text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF");
  if (text[start] != '{' && text[start] != '<' && !isUtf16) {
    throw InputError(name + ": neither CityGML nor CityJSON");
  }
  CityFile file =
      text[start] == '{' ? cityfile::parseCityJson(text, name) : cityfile::parseCityGml(text, name);
  file.extent = extentOf(file, name);
  return file;
}

std::optional<std::set<std::string>> readCodeList(const std::filesystem::path& path) {
  std::error_code absent;
  if (!std::filesystem::is_regular_file(path, absent)) return std::nullopt;
  const std::string text = readText(path);
  const cityfile::XmlDocument document(text, path.string());
  std::set<std::string> codes;
  for (const pugi::xml_node entry : document.root().children()) {
    const pugi::xml_node code = cityfile::child(cityfile::child(entry, "Definition"), "name");
    if (!code.empty()) codes.emplace(code.child_value());
  }
  return codes;
}

}  // namespace cityshell
