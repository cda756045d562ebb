#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "adapters/output/data_set/xml_text.h"

namespace cityshell::data_set {

/// A set of ids that keeps only their hashes, since a city has many millions.
class IdSet {
 public:
  IdSet() = default;
  explicit IdSet(const std::vector<std::string_view>& ids);

  [[nodiscard]] const std::vector<std::size_t>& hashes() const { return hashes_; }
  [[nodiscard]] std::size_t size() const { return hashes_.size(); }
  [[nodiscard]] bool contains(std::string_view id) const;
  [[nodiscard]] std::size_t countShared(const IdSet& other) const;

  static std::size_t hashOf(std::string_view id) { return std::hash<std::string_view>{}(id); }

 private:
  std::vector<std::size_t> hashes_;  ///< Sorted.
};

/// The gml:ids of `top` and of all below it.
std::vector<std::string_view> idsIn(Node top);

/// Those in the element `before` that are not in `after`.
IdSet idsLost(std::string before, std::string after);

/// The id that an element refers to, as an xlink or as the target of an appearance.
std::string_view linkOf(Node element);

/// A document of cityshell's in which each id is another, which follows from it and `salt`, but for
/// `kept`, which becomes `salt` itself. All mentions of an id change with it.
std::string withOtherIds(const XmlText& document, const std::string& salt, std::string_view kept);

}  // namespace cityshell::data_set
