#include "adapters/input/step/schema.h"

#include <algorithm>
#include <array>
#include <initializer_list>

#include "adapters/input/step/ascii.h"

namespace cityshell::step {
namespace {

constexpr unsigned flagOf(Schema schema) { return 1U << static_cast<unsigned>(schema); }
constexpr unsigned k2x3 = flagOf(Schema::Ifc2x3);
constexpr unsigned k4 = flagOf(Schema::Ifc4);
constexpr unsigned k4x3 = flagOf(Schema::Ifc4x3);
constexpr unsigned kTunnel = flagOf(Schema::ShieldTunnel);
constexpr unsigned kAll = k2x3 | k4 | k4x3 | kTunnel;

struct Row {
  unsigned schemas;
  const char* words;
};

/// Sorted by name in capitals.
constexpr std::initializer_list<Row> kRows = {
#include "adapters/input/step/entities.inc"
};
constexpr std::initializer_list<Row> kDraftRows = {
#include "adapters/input/step/draft_entities.inc"
};

std::string_view takeWord(std::string_view& words) {
  const std::string_view word = words.substr(0, words.find(' '));
  words.remove_prefix(std::min(words.size(), word.size() + 1));
  return word;
}

std::string_view nameOf(const Row& row) {
  std::string_view words = row.words;
  return takeWord(words);
}

const Row* findRow(std::string_view name, Schema schema) {
  const auto before = [](const Row& row, std::string_view wanted) {
    const std::string_view own = nameOf(row);
    return std::lexicographical_compare(own.begin(), own.end(), wanted.begin(), wanted.end(),
                                        [](char a, char b) { return toUpper(a) < toUpper(b); });
  };
  for (const std::initializer_list<Row>& rows : {kRows, kDraftRows}) {
    for (const Row* row = std::lower_bound(rows.begin(), rows.end(), name, before);
         row != rows.end() && equalIgnoringCase(nameOf(*row), name); ++row) {
      if ((row->schemas & flagOf(schema)) != 0) return row;
    }
  }
  return nullptr;
}

Measure measureOf(char letter) {
  switch (letter) {
    case 'L': return Measure::Length;
    case 'A': return Measure::Area;
    case 'V': return Measure::Volume;
    case 'M': return Measure::Mass;
    case 'R': return Measure::Angle;
    case 'D': return Measure::CompoundAngle;
    default: return Measure::None;
  }
}

void inherit(EntityType& type, const Row& row, Schema schema) {
  std::string_view words = row.words;
  takeWord(words);
  if (const Row* supertype = findRow(takeWord(words), schema)) {
    type.supertypes.push_back(nameOf(*supertype));
    inherit(type, *supertype, schema);
  }
  while (!words.empty()) {
    const std::string_view word = takeWord(words);
    const std::size_t colon = word.find(':');
    type.attributes.push_back(word.substr(0, colon));
    type.measures.push_back(colon < word.size() ? measureOf(word.back()) : Measure::None);
  }
}

}  // namespace

bool EntityType::is(std::string_view type) const {
  return name == type || std::find(supertypes.begin(), supertypes.end(), type) != supertypes.end();
}

EntityType findType(std::string_view keyword, Schema schema) {
  for (const Schema source : {schema, Schema::Ifc4, Schema::Ifc4x3, Schema::ShieldTunnel}) {
    if (const Row* row = findRow(keyword, source)) {
      EntityType type{std::string(nameOf(*row)), true};
      inherit(type, *row, source);
      return type;
    }
  }
  return {std::string(keyword)};
}

std::optional<SchemaMatch> matchSchema(std::string_view name) {
  if (name == "IFCSHIELDTUNNEL") return {{Schema::ShieldTunnel, true}};
  if (name == "IFC2X3" || name == "IFC2X3_TC1") return {{Schema::Ifc2x3, true}};
  if (name == "IFC4" || name.starts_with("IFC4_ADD")) return {{Schema::Ifc4, true}};
  if (name == "IFC4X3" || name == "IFC4X3_TC1" || name.starts_with("IFC4X3_ADD")) {
    return {{Schema::Ifc4x3, true}};
  }
  if (name.starts_with("IFC1") || name.starts_with("IFC2")) return {{Schema::Ifc2x3, false}};
  if (name.starts_with("IFC4X") && name >= "IFC4X3") return {{Schema::Ifc4x3, false}};
  if (name.starts_with("IFC")) return {{Schema::Ifc4, false}};
  return std::nullopt;
}

std::string_view nameOf(Schema schema) {
  constexpr std::array kNames{"IFC2X3", "IFC4", "IFC4X3", "IFCSHIELDTUNNEL"};
  return kNames.at(static_cast<std::size_t>(schema));
}

}  // namespace cityshell::step
