#pragma once

#include <map>
#include <string>
#include <vector>

#include "adapters/input/uses/use_codes.h"

namespace cityshell::uses {

/// A row of the user's table.
struct UseRule {
  std::size_t line = 0;
  std::string guid;                ///< If empty, the name decides.
  std::u32string name;             ///< Folded. Without a `guid`, * and ? in it are wild.
  std::optional<Subject> subject;  ///< As the row or its codes tell.
  Use use;
  bool isGuess = false;  ///< Its Basis says so, as `inspect` wrote it.
};

/// What the user says that rooms, buildings, tunnels and bridges are for.
class UseTable {
 public:
  UseTable() = default;
  /// Of a CSV file's bytes. `name` is for messages. Throws InputError.
  UseTable(std::string_view bytes, const std::string& name);

  /// Those that give a value, in the file's order.
  [[nodiscard]] const std::vector<UseRule>& rules() const { return rules_; }

  /// The rules that apply, strongest first: by GlobalId, by whole name, then by pattern; and among
  /// equals, the later.
  [[nodiscard]] std::vector<const UseRule*> rulesFor(Subject subject, const Identity& source) const;

  /// Each part from the strongest rule that gives it.
  [[nodiscard]] Use find(Subject subject, const Identity& source) const;

  /// The name that the function in `find` was guessed from, if its row is still marked as a guess
  /// and still holds what that name suggests. Else empty.
  [[nodiscard]] std::string guessedFrom(Subject subject, const Identity& source) const;

 private:
  void add(UseRule rule, const std::string& tableName);

  std::vector<UseRule> rules_;
  // Places in `rules_`:
  std::multimap<std::string, std::size_t> byGuid_;
  std::multimap<std::u32string, std::size_t> byName_;
  std::vector<std::size_t> patterns_;
};

/// Throws InputError.
UseTable readUseTable(const std::string& path);

}  // namespace cityshell::uses
