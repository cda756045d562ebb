#include "adapters/input/cityfile/crs_name.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>
#include <vector>

#include "adapters/input/step/ascii.h"

namespace cityshell::cityfile {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

/// A system that is known by a name of its own. All of these put east first.
struct Alias {
  std::string_view name;
  int epsg;
};

constexpr auto kAliases = std::to_array<Alias>({
    // OGC
    {"CRS84H", 4979},
    {"CRS84", 4326},
    {"CRS:84", 4326},
    {"CRS83", 4269},
    {"CRS27", 4267},
    // AdV, as in "urn:adv:crs:ETRS89_UTM32*DE_DHHN2016_NH"
    {"ETRS89_UTM31", 25831},
    {"ETRS89_UTM32", 25832},
    {"ETRS89_UTM33", 25833},
    {"DE_DHDN_3GK2", 31466},
    {"DE_DHDN_3GK3", 31467},
    {"DE_DHDN_3GK4", 31468},
    {"DE_DHDN_3GK5", 31469},
    {"DE_DHHN92_NH", 5783},
    {"DE_DHHN2016_NH", 7837},
});

/// In capitals, and with a URL's escapes undone.
std::string normalised(std::string_view name) {
  std::string text;
  for (std::size_t i = 0; i < name.size(); ++i) {
    unsigned char byte = name[i];
    if (byte == '%' && i + 2 < name.size()) {
      const char* const end = name.data() + i + 3;
      if (std::from_chars(end - 2, end, byte, 16).ptr == end) i += 2;
    }
    text += step::toUpper(static_cast<char>(byte));
  }
  return text;
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  for (std::size_t start = text.find_first_not_of(separators); start != kNowhere;) {
    const std::size_t end = text.find_first_of(separators, start);
    pieces.push_back(text.substr(start, end - start));
    start = text.find_first_not_of(separators, end);
  }
  return pieces;
}

/// Zero unless `word` is a positive whole number.
int codeOf(std::string_view word) {
  int code = 0;
  const auto [end, error] = std::from_chars(word.begin(), word.end(), code);
  return error == std::errc() && end == word.end() ? std::max(code, 0) : 0;
}

std::optional<CrsName> parseSingle(std::string_view name) {
  for (const Alias& alias : kAliases) {
    if (name.find(alias.name) != kNowhere) return CrsName{alias.epsg, 0, true};
  }
  const std::size_t authority = name.find("EPSG");
  const auto words = split(name.substr(authority == kNowhere ? 0 : authority), ":/#_-= \t\r\n");
  if (authority == kNowhere && words.size() != 1) return std::nullopt;
  // The register's version may stand before the code: EPSG/0/6697, EPSG:6.12:25832, EPSG:10:4326.
  constexpr int kLowestCode = 1024;
  for (const std::string_view word : words) {
    if (codeOf(word) >= kLowestCode) return CrsName{codeOf(word), 0, words[0] == "EPSG.XML"};
  }
  return std::nullopt;
}

}  // namespace

std::optional<CrsName> parseCrsName(std::string_view name) {
  if (name.find('[') != kNowhere) return std::nullopt;  // Well-known text is full of other codes.
  const std::string text = normalised(name);
  std::vector<std::string_view> parts = split(text, "+,*?&");
  // The parts of "crs-compound?1=...&2=..." are numbered, and may come in any order.
  if (text.find("CRS-COMPOUND") != kNowhere) std::sort(parts.begin(), parts.end());
  std::erase_if(parts, [](std::string_view part) {
    return part.ends_with(":DEF:CRS") || part.ends_with("CRS-COMPOUND");
  });
  std::optional<CrsName> result = parts.empty() ? std::nullopt : parseSingle(parts[0]);
  if (result && parts.size() > 1) {
    result->vertical = parseSingle(parts[1]).value_or(CrsName{}).horizontal;
  }
  return result;
}

}  // namespace cityshell::cityfile
