#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "adapters/input/step/file.h"

namespace cityshell::step {

/// An entity type, with all that it inherits.
struct EntityType {
  std::string name;
  bool known = false;
  std::vector<std::string_view> supertypes{};  ///< Nearest first.
  std::vector<std::string_view> attributes{};  ///< In the order of a file's arguments.
  std::vector<Measure> measures{};             ///< One for each attribute.

  [[nodiscard]] bool is(std::string_view type) const;
};

/// The type that `keyword` names, in any letter case. Exporters mix editions, so one that `schema`
/// lacks is taken from the nearest schema that has it.
EntityType findType(std::string_view keyword, Schema schema);

struct SchemaMatch {
  Schema schema;
  bool exact;  ///< False for an older edition or a draft.
};

/// The table for a name in FILE_SCHEMA, in capitals. Empty if that is no edition of IFC.
std::optional<SchemaMatch> matchSchema(std::string_view name);

/// "IFC2X3"
std::string_view nameOf(Schema schema);

}  // namespace cityshell::step
