#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "adapters/input/step/entity.h"
#include "kernel/base/diagnostic.h"

namespace cityshell::step {

/// The table of entities that a file is read with.
enum class Schema { Ifc2x3, Ifc4, Ifc4x3, ShieldTunnel };

struct Options {
  /// iconv's name for the encoding of unescaped text ("shift_jis"). Empty: detect it.
  std::string encoding{};
};

/// An IFC file in the clear text of ISO 10303-21, plain or zipped. Opening it only finds where
/// each entity starts. Immutable; copies share the text.
class File {
 public:
  /// Throws InputError if the file as a whole cannot be used, and UsageError for an unknown
  /// encoding.
  static File open(const std::string& path, const Options& options = {});
  /// `name` stands for the path in messages.
  static File fromBytes(std::string bytes, std::string name = "memory",
                        const Options& options = {});

  [[nodiscard]] const std::string& name() const;
  [[nodiscard]] Schema schema() const;
  /// As the header declares it, in capitals: "IFC4X3_ADD2".
  [[nodiscard]] const std::string& schemaName() const;
  /// FILE_DESCRIPTION or FILE_NAME, read by `arguments()`. False if absent.
  [[nodiscard]] Entity header(std::string_view keyword) const;
  /// What was assumed or passed over on opening.
  [[nodiscard]] const Diagnostics& diagnostics() const;
  /// Throws InputError if the file has been written to since it was opened. The text that was read
  /// stays as it was.
  void checkUnchanged() const;

  /// The number of entities.
  [[nodiscard]] std::size_t size() const;
  /// False if there is none.
  [[nodiscard]] Entity find(std::uint64_t id) const;
  /// The entities of `type` and its subtypes, by rising id.
  [[nodiscard]] std::vector<Entity> all(std::string_view type) const;
  /// The entities whose type no schema has, by rising id.
  [[nodiscard]] std::vector<Entity> unknown() const;

 private:
  explicit File(std::shared_ptr<const Store> store) : store_(std::move(store)) {}

  std::shared_ptr<const Store> store_;
};

}  // namespace cityshell::step
