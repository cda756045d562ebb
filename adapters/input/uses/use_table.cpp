#include "adapters/input/uses/use_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "adapters/input/step/bytes.h"
#include "adapters/input/uses/cell_values.h"
#include "adapters/input/uses/folding.h"
#include "adapters/input/uses/known_use.h"
#include "adapters/input/uses/spreadsheet.h"
#include "kernel/base/error.h"

namespace cityshell::uses {
namespace {

enum class Column { GlobalId, Name, Kind, Basis, Class, Function, Year };

/// Folded, without spaces, hyphens and underscores.
constexpr std::pair<std::u32string_view, Column> kHeadings[]{
    {U"globalid", Column::GlobalId}, {U"ifcglobalid", Column::GlobalId},
    {U"guid", Column::GlobalId},     {U"name", Column::Name},
    {U"pattern", Column::Name},      {U"名前", Column::Name},
    {U"名称", Column::Name},         {U"室名", Column::Name},
    {U"部屋名", Column::Name},       {U"kind", Column::Kind},
    {U"種別", Column::Kind},         {U"class", Column::Class},
    {U"区分", Column::Class},        {U"分類", Column::Class},
    {U"function", Column::Function}, {U"usage", Column::Function},
    {U"機能", Column::Function},     {U"用途", Column::Function},
    {U"year", Column::Year},         {U"yearofconstruction", Column::Year},
    {U"建築年", Column::Year},       {U"竣工年", Column::Year},
    {U"完成年度", Column::Year},     {U"basis", Column::Basis}};

constexpr std::pair<std::u32string_view, Subject> kKinds[]{
    {U"room", Subject::Room},         {U"部屋", Subject::Room},
    {U"building", Subject::Building}, {U"建物", Subject::Building},
    {U"建築物", Subject::Building},   {U"tunnel", Subject::Tunnel},
    {U"トンネル", Subject::Tunnel},   {U"bridge", Subject::Bridge},
    {U"橋梁", Subject::Bridge},       {U"橋", Subject::Bridge}};

template <class Value, std::size_t Size>
std::optional<Value> lookUp(const std::pair<std::u32string_view, Value> (&words)[Size],
                            std::string_view cell) {
  std::u32string word = folded(cell);
  std::erase_if(word, [](char32_t c) { return c == U' ' || c == U'-' || c == U'_'; });
  for (const auto& [known, value] : words) {
    if (known == word) return value;
  }
  return {};
}

/// It names a column to find things by, and one of values.
bool isHeader(const Row& row) {
  bool key = false;
  bool value = false;
  for (const std::string& cell : row.cells) {
    const std::optional<Column> column = lookUp(kHeadings, cell);
    key |= column == Column::GlobalId || column == Column::Name;
    value |= column >= Column::Class;
  }
  return key && value;
}

[[noreturn]] void fail(const std::string& table, std::size_t line, const std::string& cause) {
  throw InputError(fmt::format("{}:{}: {}", table, line, cause));
}

class RuleReader {
 public:
  RuleReader(const Row& header, const std::string& table)
      : table_(table), width_(header.cells.size()) {
    for (std::size_t i = 0; i < width_; ++i) {
      const std::optional<Column> column = lookUp(kHeadings, header.cells[i]);
      if (!column || places_.emplace(*column, i).second) continue;
      fail(table, header.line,
           fmt::format("the columns '{}' and '{}' mean the same: rename one",
                       header.cells[places_[*column]], header.cells[i]));
    }
  }

  /// Nothing for a row that gives no value.
  [[nodiscard]] std::optional<UseRule> read(const Row& row) const {
    for (std::size_t i = width_; i < row.cells.size(); ++i) {
      if (row.cells[i].empty()) continue;
      fail(table_, row.line, fmt::format("'{}' stands in a column with no heading", row.cells[i]));
    }
    UseRule rule{row.line, cell(row, Column::GlobalId), folded(cell(row, Column::Name))};
    readCodes(row, rule);
    rule.isGuess = folded(cell(row, Column::Basis)) == U"guess";
    rule.use.year = parsed(row, Column::Year, yearIn, "a year, such as 2024");
    if (rule.use == Use{}) return {};
    if (rule.guid.empty() && rule.name.empty()) {
      fail(table_, row.line, "the row has neither a GlobalId nor a name");
    }
    const auto kindOf = [](std::string_view text) { return lookUp(kKinds, text); };
    claim(rule, parsed(row, Column::Kind, kindOf, "room, building, tunnel or bridge"));
    if (rule.use.year && rule.subject == Subject::Room) {
      fail(table_, row.line, "a room has no year: give it to the building");
    }
    return rule;
  }

 private:
  [[nodiscard]] std::string cell(const Row& row, Column column) const {
    const auto place = places_.find(column);
    if (place == places_.end() || place->second >= row.cells.size()) return {};
    return row.cells[place->second];
  }

  /// Nothing for an empty cell, or one with a dash.
  template <class Parse>
  [[nodiscard]] std::invoke_result_t<Parse, std::string> parsed(const Row& row, Column column,
                                                                const Parse& parse,
                                                                std::string_view wanted) const {
    const std::string text = cell(row, column);
    if (text.empty() || folded(text) == U"-") return {};
    auto value = parse(text);
    if (!value) fail(table_, row.line, fmt::format("'{}' is not {}", text, wanted));
    return value;
  }

  void claim(UseRule& rule, std::optional<Subject> subject) const {
    if (!rule.subject) rule.subject = subject;
    if (!subject || subject == rule.subject) return;
    fail(table_, rule.line,
         fmt::format("the row mixes what belongs to a {} and to a {}", nameOf(*rule.subject),
                     nameOf(*subject)));
  }

  void readCodes(const Row& row, UseRule& rule) const {
    const auto function = parsed(
        row, Column::Function, [](std::string_view text) { return findFunction(codeIn(text)); },
        "a code of Room_function (SL_45_10), Building_usage (411), Tunnel_function (1010) or "
        "Bridge_function (01)");
    const auto category = parsed(
        row, Column::Class, [](std::string_view text) { return findClass(codeIn(text)); },
        "a code of Room_class (SL_45), Building_class (3001), Tunnel_class (1000) or "
        "Bridge_class (01)");
    if (function) {
      rule.use = useOf(*function);
      rule.subject = function->subject;
    }
    if (!category) return;
    claim(rule, category->subject);
    if (function && rule.subject == Subject::Room && rule.use.category != category->value) {
      fail(table_, row.line,
           fmt::format("the function {} is not of the class {}: change one, or empty the class",
                       function->value, category->value));
    }
    rule.use.category = category->value;
  }

  const std::string& table_;
  std::size_t width_;
  std::map<Column, std::size_t> places_;
};

bool contradict(const Use& a, const Use& b) {
  const auto differ = [](const auto& x, const auto& y) {
    const std::remove_cvref_t<decltype(x)> none{};
    return x != none && y != none && x != y;
  };
  return differ(a.category, b.category) || differ(a.function, b.function) || differ(a.year, b.year);
}

/// Folded: its Name, and its LongName if it has one.
std::vector<std::u32string> namesOf(const Identity& source) {
  std::vector names{folded(source.name)};
  if (const auto found = source.attributes.find("LongName"); found != source.attributes.end()) {
    if (const auto* text = std::get_if<std::string>(&found->second)) names.push_back(folded(*text));
  }
  for (std::u32string& name : names) {
    name.erase(name.find_last_not_of(U' ') + 1).erase(0, name.find_first_not_of(U' '));
  }
  return names;
}

}  // namespace

UseTable::UseTable(std::string_view bytes, const std::string& name) {
  const std::vector<Row> rows = readRows(bytes, name, isHeader);
  if (rows.empty()) {
    throw InputError(name +
                     ": no row names the columns: the table needs GlobalId or Name, and Class, "
                     "Function or Year");
  }
  const RuleReader reader(rows.front(), name);
  for (const Row& row : rows) {
    if (row.cells == rows.front().cells) continue;  // Joined tables repeat their header.
    if (std::optional<UseRule> rule = reader.read(row)) add(std::move(*rule), name);
  }
}

void UseTable::add(UseRule rule, const std::string& tableName) {
  const auto addTo = [&](auto& index, const auto& key) {
    for (auto [each, last] = index.equal_range(key); each != last; ++each) {
      const UseRule& other = rules_[each->second];
      if (other.name != rule.name || other.subject != rule.subject) continue;
      if (contradict(other.use, rule.use)) {
        fail(tableName, rule.line, fmt::format("the row contradicts that in line {}", other.line));
      }
    }
    index.emplace(key, rules_.size());
  };
  if (!rule.guid.empty()) {
    addTo(byGuid_, rule.guid);
  } else if (rule.name.find_first_of(U"*?") == std::u32string::npos) {
    addTo(byName_, rule.name);
  } else {
    patterns_.push_back(rules_.size());
  }
  rules_.push_back(std::move(rule));
}

std::vector<const UseRule*> UseTable::rulesFor(Subject subject, const Identity& source) const {
  // GlobalIds repeat in real files, and then the name tells their rows apart.
  enum class Strength { Pattern, Name, GlobalId, GlobalIdAndName };
  std::vector<std::pair<Strength, std::size_t>> found;
  const std::vector<std::u32string> names = namesOf(source);
  for (auto [each, last] = byGuid_.equal_range(source.guid); each != last; ++each) {
    const bool isNamed = rules_[each->second].name == names.front();
    found.emplace_back(isNamed ? Strength::GlobalIdAndName : Strength::GlobalId, each->second);
  }
  for (const std::u32string& name : names) {
    for (auto [each, last] = byName_.equal_range(name); each != last; ++each) {
      found.emplace_back(Strength::Name, each->second);
    }
    for (const std::size_t i : patterns_) {
      if (matches(rules_[i].name, name)) found.emplace_back(Strength::Pattern, i);
    }
  }
  std::ranges::sort(found, std::greater());
  std::vector<const UseRule*> rules;
  for (const auto& [strength, i] : found) {
    if (rules_[i].subject.value_or(subject) == subject) rules.push_back(&rules_[i]);
  }
  return rules;
}

Use UseTable::find(Subject subject, const Identity& source) const {
  Use use;
  for (const UseRule* rule : rulesFor(subject, source)) fillIn(use, rule->use);
  return use;
}

std::string UseTable::guessedFrom(Subject subject, const Identity& source) const {
  for (const UseRule* rule : rulesFor(subject, source)) {
    if (rule->use.function.empty()) continue;
    if (!rule->isGuess) break;
    const Guess guess = guessUse(subject, source);
    return guess.use.function == rule->use.function ? guess.name : "";
  }
  return {};
}

UseTable readUseTable(const std::string& path) { return {step::Bytes::ofFile(path).view, path}; }

}  // namespace cityshell::uses
