#include "adapters/input/step/entity.h"

#include <fmt/core.h>

#include <algorithm>

#include "adapters/input/step/lexer.h"
#include "adapters/input/step/store.h"
#include "kernel/base/error.h"

namespace cityshell::step {

std::uint64_t Entity::id() const { return record_->id; }
std::string_view Entity::type() const { return store_->types[record_->type].name; }
bool Entity::isKnown() const { return store_->types[record_->type].known; }

bool Entity::is(std::string_view type) const {
  return record_ != nullptr && store_->types[record_->type].is(type);
}

const std::vector<std::string_view>& Entity::attributeNames() const {
  return store_->types[record_->type].attributes;
}

Value Entity::operator[](std::string_view attribute) const {
  if (record_ == nullptr) return {};
  const std::vector<std::string_view>& names = attributeNames();
  const auto name = std::find(names.begin(), names.end(), attribute);
  if (name == names.end()) return {*this, attribute, nullptr};
  List::Iterator argument = arguments().begin();
  for (auto before = names.begin(); before != name && argument != List::end(); ++before) ++argument;
  return {*this, *name, (*argument).start_};
}

List Entity::arguments() const {
  return List::openedAt({*this, {}, store_->text.view.data() + record_->offset});
}

std::string Entity::label() const { return fmt::format("#{} {}", id(), type().substr(0, 80)); }
std::size_t Entity::line() const { return store_->lineAt(record_->offset); }
std::string Entity::where() const {
  return fmt::format("{}:{}: {}", store_->name, line(), label());
}

void Entity::fail(std::string_view cause) const {
  throw InputError(fmt::format("{}: {}", where(), cause));
}

List List::openedAt(Value bracket) {
  const char* end = bracket.end();
  const char* first = skipBlanks(bracket.start_ + 1, end);
  bracket.start_ = first == end || *first == ')' ? nullptr : first;
  return List(bracket);
}

List::Iterator& List::Iterator::operator++() {
  const char* end = item_.end();
  const char* p = skipValue(item_.start_, end);
  p = p != end && *p == ',' ? skipBlanks(p + 1, end) : end;
  item_.start_ = p != end ? p : nullptr;
  return *this;
}

std::size_t List::size() const {
  std::size_t count = 0;
  for (Iterator item = begin(); item != end(); ++item) ++count;
  return count;
}

Value List::operator[](std::size_t position) const {
  std::size_t count = 0;
  for (const Value item : *this) {
    if (count++ == position) return item;
  }
  first_.fail(fmt::format("has {} items, and needs at least {}", count, position + 1));
}

std::vector<double> List::reals() const {
  std::vector<double> items;
  items.reserve(3);  // Most are coordinates.
  for (const Value item : *this) items.push_back(item.real());
  return items;
}

std::vector<std::int64_t> List::integers() const {
  std::vector<std::int64_t> items;
  items.reserve(4);  // Most are the corners of a face.
  for (const Value item : *this) items.push_back(item.integer());
  return items;
}

std::vector<Entity> List::entities() const {
  std::vector<Entity> items;
  for (const Value item : *this) items.push_back(item.entity());
  return items;
}

}  // namespace cityshell::step
