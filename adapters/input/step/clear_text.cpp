#include "adapters/input/step/clear_text.h"

#include <fmt/core.h>

#include <array>

#include "adapters/input/step/archive.h"
#include "adapters/input/step/encoding.h"
#include "adapters/input/step/lexer.h"
#include "kernel/base/error.h"

namespace cityshell::step {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

/// Bytes that are enough to recognise a format by.
constexpr std::size_t kHeadSize = 4096;

/// A format that starts with `start` and has `mark` in its head, both in capitals.
struct ForeignFormat {
  std::string_view start, mark, verdict;
};

constexpr auto kForeignFormats = std::to_array<ForeignFormat>({
    {"VERSION HTTPS://GIT-LFS", "", "a Git LFS pointer; fetch the model with `git lfs pull`"},
    {"<", "CITYMODEL", "CityGML, not IFC"},
    {"<", "<HTML", "a web page, not IFC; the download may have failed"},
    {"<", "IFC", "ifcXML, which is not supported; export it as .ifc"},
    {"<", "", "XML, not IFC"},
    {"{", "CITYJSON", "CityJSON, not IFC"},
    {"{", "IFCX", "IFC5 (IFCX), which is not supported; export it as IFC4 or IFC2x3"},
    {"[", "IFC5", "IFC5 (IFCX), which is not supported; export it as IFC4 or IFC2x3"},
    {"{", "IFC", "IFC in JSON (ifcJSON or IFC5), which is not supported; export it as .ifc"},
    {"{", "", "JSON, not IFC"},
    {"\x1F\x8B", "", "packed with gzip; unpack it first"},
    {"PK\x03\x04", "", "a zip archive inside a zip archive; unpack it first"},
    {"%PDF", "", "a PDF document, not IFC"},
    {"GLTF", "", "glTF, not IFC"},
    {"AC10", "", "an AutoCAD drawing; export it as IFC"},
    {"\xD0\xCF\x11\xE0", "", "a Revit project or an Office document; export it as IFC"},
});

/// iconv's name, or null if `bytes` are not UTF-16.
const char* utf16Order(std::string_view bytes) {
  if (bytes.size() < 4) return nullptr;
  const auto isWide = [&](std::size_t low, std::size_t high) {
    return bytes[low] != 0 && bytes[high] == 0 && bytes[low + 2] != 0 && bytes[high + 2] == 0;
  };
  if (bytes.starts_with("\xFF\xFE") || isWide(0, 1)) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF") || isWide(1, 0)) return "UTF-16BE";
  return nullptr;
}

std::string_view withoutMark(std::string_view text) {
  return text.substr(text.starts_with(kUtf8Mark) ? kUtf8Mark.size() : 0);
}

void requireStep(std::string_view text, const std::string& name) {
  const char* end = text.data() + text.size();
  const std::string_view content(skipBlanks(text.data(), end), end);
  if (startsIgnoringCase(content, "ISO-10303-21")) return;
  if (content.empty()) throw InputError(name + ": is empty");

  const std::string head = toUpper(text.substr(0, kHeadSize));
  for (const ForeignFormat& format : kForeignFormats) {
    const bool starts = startsIgnoringCase(content, format.start) || head.starts_with(format.start);
    if (starts && head.find(format.mark) != std::string::npos) {
      throw InputError(fmt::format("{}: is {}", name, format.verdict));
    }
  }
  throw InputError(fmt::format("{}:1: is not IFC: it starts with '{}', not with 'ISO-10303-21;'",
                               name, excerpt(content)));
}

}  // namespace

ClearText toClearText(Bytes file, const std::string& name) {
  if (file.view.starts_with("PK\x03\x04"sv) || file.view.starts_with("PK\x05\x06"sv)) {
    file = unzip(file.view, name);
  }
  const char* order = utf16Order(file.view);
  if (order != nullptr) {
    requireStep(withoutMark(toUtf8(file.view.substr(0, 16 * kHeadSize), order)), name);
    file = Bytes::holding(toUtf8(file.view, order));
  }
  file.view = withoutMark(file.view);
  requireStep(file.view, name);
  return {std::move(file), order != nullptr};
}

}  // namespace cityshell::step
