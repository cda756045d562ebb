#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "adapters/input/step/bytes.h"
#include "adapters/input/step/encoding.h"
#include "adapters/input/step/record.h"
#include "adapters/input/step/schema.h"
#include "adapters/input/step/type_index.h"
#include "kernel/base/diagnostic.h"
#include "kernel/base/lazy.h"

namespace cityshell::step {

/// What a File, its entities and their values share.
struct Store {
  Store(Bytes bytes, std::string fileName);

  std::string name;
  Bytes text;
  RawEncoding encoding;
  Schema schema = Schema::Ifc4;
  std::string schemaName;
  Diagnostics diagnostics;

  std::vector<EntityType> types;
  std::vector<Record> header;
  std::vector<Record> records;  ///< By rising id.
  TypeIndex byType;

  [[nodiscard]] const char* end() const { return text.view.data() + text.view.size(); }

  /// Sorts `records`, keeps the first of each id, and prepares `find` and `byType`.
  void index();
  /// Null if there is none.
  [[nodiscard]] const Record* find(std::uint64_t id) const;

  /// Counted from 1.
  [[nodiscard]] std::size_t lineAt(std::size_t offset) const;

 private:
  [[nodiscard]] bool idsRise() const;
  void dropRepeatedIds();

  /// For each id its position in `records` plus one. Empty where the ids are too sparse.
  std::vector<std::uint32_t> positions_;
  /// The line that each block of the text starts in. Only messages need it.
  Lazy<std::vector<std::size_t>> blockLines_;
};

}  // namespace cityshell::step
