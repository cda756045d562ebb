#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "adapters/input/step/entity.h"
#include "adapters/input/step/escapes.h"
#include "adapters/input/step/lexer.h"
#include "adapters/input/step/store.h"
#include "kernel/base/error.h"

namespace cityshell::step {
namespace {

/// Doubles hold every whole number up to this.
constexpr double kLargestExactInteger = 0x1p53;

bool endsValue(const char* p, const char* end) {
  p = skipBlanks(p, end);
  return p != end && (*p == ',' || *p == ')');
}

/// The number that is the whole value at `p`. `from_chars` takes no plus sign.
template <class Number>
std::optional<Number> numberAt(const char* p, const char* end) {
  if (p == nullptr) return std::nullopt;
  if (*p == '+') ++p;
  Number number{};
  const auto result = [&] {
    if constexpr (std::is_integral_v<Number>) {
      return std::from_chars(p, end, number);
    } else {
      return fast_float::from_chars(p, end, number);
    }
  }();
  if (result.ec != std::errc() || !endsValue(result.ptr, end)) return std::nullopt;
  return number;
}

std::optional<std::uint64_t> referenceAt(const char* p, const char* end) {
  if (p == nullptr || *p != '#' || p + 1 == end) return std::nullopt;
  return numberAt<std::uint64_t>(p + 1, end);
}

}  // namespace

const char* Value::end() const { return start_ != nullptr ? owner_.store_->end() : nullptr; }

const char* Value::content() const {
  const char* p = start_;
  while (p != nullptr && isLetter(*p)) {
    const char* bracket = skipBlanks(p + keywordAt(p, end()).size(), end());
    if (bracket == end() || *bracket != '(') break;
    p = skipBlanks(bracket + 1, end());
    if (p == end()) return nullptr;
  }
  return p;
}

Kind Value::kind() const {
  if (!*this) return Kind::Null;
  const char* p = content();
  switch (*p) {
    case '#': return Kind::Entity;
    case '(': return Kind::List;
    case '\'': return Kind::Text;
    case '"': return Kind::Binary;
    case '.': return p + 1 != end() && isDigit(p[1]) ? Kind::Real : Kind::Enumeration;
    default: return numberAt<std::int64_t>(p, end()) ? Kind::Integer : Kind::Real;
  }
}

Value::operator bool() const {
  const char* p = content();
  return p != nullptr && *p != '$' && *p != '*' && *p != ',' && *p != ')' && *p != ';';
}

double Value::real() const {
  const std::optional<double> number = numberAt<double>(content(), end());
  if (!number || !std::isfinite(*number)) failAsNot("a finite number");
  return *number;
}

std::int64_t Value::integer() const {
  if (const auto number = numberAt<std::int64_t>(content(), end())) return *number;
  const std::optional<double> number = numberAt<double>(content(), end());
  if (!number || *number != std::trunc(*number) || std::abs(*number) > kLargestExactInteger) {
    failAsNot("an integer");
  }
  return static_cast<std::int64_t>(*number);
}

std::string Value::text() const {
  if (kind() != Kind::Text) failAsNot("text");
  const char* open = content();
  std::string bytes(open + 1, findClosingQuote(open, end()));
  const auto isPlain = [](char c) { return c >= ' ' && isAscii(c) && c != '\\' && c != '\''; };
  if (std::all_of(bytes.begin(), bytes.end(), isPlain)) return bytes;
  // The ends of a file's lines are no part of its strings, and may fall inside an escape.
  std::erase_if(bytes, [](char c) { return c == '\n' || c == '\r'; });
  return unescape(owner_.store_->encoding.decode(bytes));
}

std::string Value::textOrEmpty() const { return kind() == Kind::Text ? text() : std::string(); }

std::string Value::enumeration() const {
  if (kind() != Kind::Enumeration) failAsNot("an enumeration item");
  return toUpper(keywordAt(content() + 1, end()));
}

bool Value::isItem(std::string_view name) const {
  const char* p = content();
  return p != nullptr && *p == '.' && equalIgnoringCase(keywordAt(p + 1, end()), name);
}

std::optional<bool> Value::logical() const {
  if (isItem("T") || isItem("TRUE")) return true;
  if (isItem("F") || isItem("FALSE")) return false;
  if (*this && !isItem("U") && !isItem("UNKNOWN")) failAsNot(".T. or .F.");
  return std::nullopt;
}

Entity Value::entityIfAny() const {
  const std::optional<std::uint64_t> id = referenceAt(content(), end());
  const Record* record = id ? owner_.store_->find(*id) : nullptr;
  return record != nullptr ? Entity(owner_.store_, record) : Entity();
}

std::vector<Entity> Value::entitiesIfAny() const {
  std::vector<Entity> entities;
  if (kind() != Kind::List) return entities;
  for (const Value item : list()) {
    if (const Entity found = item.entityIfAny()) entities.push_back(found);
  }
  return entities;
}

Entity Value::entity() const {
  if (const Entity found = entityIfAny()) return found;
  const std::optional<std::uint64_t> id = referenceAt(content(), end());
  if (!id) failAsNot("a reference");
  fail(fmt::format("refers to #{}, which is not in the file", *id));
}

Entity Value::entity(std::string_view type) const {
  const Entity found = entity();
  if (!found.is(type)) fail(fmt::format("expected an {}, found {}", type, found.label()));
  return found;
}

List Value::list() const {
  const char* p = content();
  if (p != nullptr && *p == '(') return List::openedAt({owner_, attribute_, p});
  if (*this) failAsNot("a list");
  return List({owner_, attribute_, nullptr});
}

std::string_view Value::typeName() const {
  return content() != start_ ? keywordAt(start_, end()) : std::string_view();
}

bool Value::isTyped(std::string_view name) const { return equalIgnoringCase(typeName(), name); }

Measure Value::measure() const {
  if (!owner_) return Measure::None;
  const EntityType& type = owner_.store_->types[owner_.record_->type];
  const auto name = std::find(type.attributes.begin(), type.attributes.end(), attribute_);
  return name != type.attributes.end() ? type.measures[name - type.attributes.begin()]
                                       : Measure::None;
}

void Value::fail(std::string_view cause) const {
  if (!owner_) throw InputError(fmt::format("an entity is missing: {}", cause));
  if (attribute_.empty()) owner_.fail(cause);
  throw InputError(fmt::format("{}, {}: {}", owner_.where(), attribute_, cause));
}

void Value::failAsNot(std::string_view expected) const {
  const std::string found = *this ? excerpt({start_, skipValue(start_, end())}) : "nothing";
  fail(fmt::format("expected {}, found {}", expected, found));
}

}  // namespace cityshell::step
