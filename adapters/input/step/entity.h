#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Entities and values are small views into a File's text, valid while a copy of the File lives.
// Nothing is parsed until it is asked for and nothing is cached, so any thread may read them.

namespace cityshell::step {

class List;
class Value;
struct Record;
struct Store;

/// One instance: `#12=IFCWALL(...)`. Default-constructed, it is false, of no type, and all its
/// attributes are null.
class Entity {
 public:
  Entity() = default;
  Entity(const Store* store, const Record* record) : store_(store), record_(record) {}

  explicit operator bool() const { return record_ != nullptr; }
  bool operator==(const Entity&) const = default;

  [[nodiscard]] std::uint64_t id() const;
  /// As the schema spells it ("IfcWall"), or as the file does if no schema has it.
  [[nodiscard]] std::string_view type() const;
  /// Whether it is of that type or of a subtype. Names are spelt as in the schema.
  [[nodiscard]] bool is(std::string_view type) const;
  /// Whether a schema has its type.
  [[nodiscard]] bool isKnown() const;

  /// Null if it is unset, or if the type has no such attribute in this schema. Each call scans the
  /// attributes before it. The value keeps `attribute` for its messages, so pass a literal.
  Value operator[](std::string_view attribute) const;
  /// The type's attributes, inherited ones first.
  [[nodiscard]] const std::vector<std::string_view>& attributeNames() const;
  /// The attributes by position, as many as were written.
  [[nodiscard]] List arguments() const;

  /// "#12 IfcWall"
  [[nodiscard]] std::string label() const;
  [[nodiscard]] std::size_t line() const;
  /// "house.ifc:31: #12 IfcWall"
  [[nodiscard]] std::string where() const;
  /// Throws InputError: "house.ifc:31: #12 IfcWall: `cause`".
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  friend class Value;
  const Store* store_ = nullptr;
  const Record* record_ = nullptr;
};

enum class Kind { Null, Integer, Real, Text, Enumeration, Binary, Entity, List };

/// What the schema says that an attribute measures. A compound angle is a list of degrees, minutes,
/// seconds and millionths of a second.
enum class Measure { None, Length, Area, Volume, Mass, Angle, CompoundAngle };

/// An attribute, or an item of a list. A typed value such as `IFCLABEL('a')` reads as what it
/// wraps. Reading one kind as another throws InputError, naming line, entity and attribute.
class Value {
 public:
  /// Null.
  Value() = default;

  [[nodiscard]] Kind kind() const;
  /// False for `$`, `*` and attributes that are absent.
  explicit operator bool() const;

  /// Always finite. An integer is a real too.
  [[nodiscard]] double real() const;
  [[nodiscard]] double realOr(double fallback) const { return *this ? real() : fallback; }
  [[nodiscard]] std::int64_t integer() const;
  /// Valid UTF-8, with all escapes decoded.
  [[nodiscard]] std::string text() const;
  /// Empty unless the value is text. Never throws.
  [[nodiscard]] std::string textOrEmpty() const;
  /// In capitals, without the dots.
  [[nodiscard]] std::string enumeration() const;
  /// Whether it is the enumeration item `name`, in any letter case. Never throws.
  [[nodiscard]] bool isItem(std::string_view name) const;
  /// Empty if unknown (`.U.`) or null.
  [[nodiscard]] std::optional<bool> logical() const;

  /// Throws if the reference dangles.
  [[nodiscard]] Entity entity() const;
  /// Also throws unless the entity is a `type`.
  [[nodiscard]] Entity entity(std::string_view type) const;
  /// Null gives a false entity.
  [[nodiscard]] Entity optionalEntity() const { return *this ? entity() : Entity(); }
  /// False unless the value is a reference that holds. Never throws.
  [[nodiscard]] Entity entityIfAny() const;
  /// The references that hold, if the value is a list. Never throws.
  [[nodiscard]] std::vector<Entity> entitiesIfAny() const;

  /// Null gives an empty list.
  [[nodiscard]] List list() const;

  /// The wrapper of a typed value as the file spells it ("IFCLABEL"), or empty.
  [[nodiscard]] std::string_view typeName() const;
  /// Whether that wrapper is `name`, in any letter case.
  [[nodiscard]] bool isTyped(std::string_view name) const;
  [[nodiscard]] Measure measure() const;

  /// Throws InputError: "house.ifc:31: #12 IfcWall, Name: `cause`".
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  friend class Entity;
  friend class List;
  Value(Entity owner, std::string_view attribute, const char* start)
      : owner_(owner), attribute_(attribute), start_(start) {}

  /// Where it starts inside any typed wrappers, or null.
  [[nodiscard]] const char* content() const;
  /// Of the file's text.
  [[nodiscard]] const char* end() const;
  [[noreturn]] void failAsNot(std::string_view expected) const;

  Entity owner_;
  std::string_view attribute_;
  const char* start_ = nullptr;
};

/// The items of a list, parsed as they are passed: iterate, and do not index a long one.
class List {
 public:
  class Iterator {
   public:
    explicit Iterator(const Value& item) : item_(item) {}
    Value operator*() const { return item_; }
    Iterator& operator++();
    bool operator==(std::default_sentinel_t /*end*/) const { return item_.start_ == nullptr; }

   private:
    Value item_;
  };

  [[nodiscard]] Iterator begin() const { return Iterator(first_); }
  [[nodiscard]] static std::default_sentinel_t end() { return {}; }
  [[nodiscard]] bool empty() const { return first_.start_ == nullptr; }
  /// Takes linear time.
  [[nodiscard]] std::size_t size() const;
  /// Takes linear time. Throws InputError beyond the end.
  Value operator[](std::size_t position) const;

  [[nodiscard]] std::vector<double> reals() const;
  [[nodiscard]] std::vector<std::int64_t> integers() const;
  [[nodiscard]] std::vector<Entity> entities() const;

 private:
  friend class Entity;
  friend class Value;
  explicit List(const Value& first) : first_(first) {}
  static List openedAt(Value bracket);

  Value first_;
};

}  // namespace cityshell::step
