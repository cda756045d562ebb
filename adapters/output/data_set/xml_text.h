#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace cityshell::data_set {

// Other programs choose other prefixes, so names are taken without them.

using Node = pugi::xml_node;

std::string_view nameOf(Node node);
std::string_view attributeOf(Node node, std::string_view name);
/// Without the white space around it.
std::string_view textOf(Node node);
std::vector<Node> childrenOf(Node node);
/// The first element in a property, which is its value.
Node valueOf(Node property);
/// The first element of that name below `node`, or an empty one.
Node firstBelow(Node node, std::string_view name);

/// Calls `visit` for `top` and the elements below it, but for those below one that it returns
/// false for.
void walk(Node top, const auto& visit) {
  for (Node node = top; node;) {
    if (node.type() == pugi::node_element && visit(node) && node.first_child()) {
      node = node.first_child();
      continue;
    }
    while (node != top && !node.next_sibling()) node = node.parent();
    node = node == top ? Node{} : node.next_sibling();
  }
}

struct ByteRange {
  std::size_t begin = 0, end = 0;

  [[nodiscard]] std::size_t size() const { return end - begin; }
};

/// XML in UTF-8 that is edited by byte ranges, so that all else in it stays as it was written.
class XmlText {
 public:
  /// Throws InputError, which starts with `name`.
  explicit XmlText(std::string text, const std::string& name = "XML");

  [[nodiscard]] Node root() const { return document_.document_element(); }
  [[nodiscard]] std::string_view text() const { return text_; }
  /// An element with the white space before it.
  [[nodiscard]] ByteRange rangeOf(Node element) const;
  [[nodiscard]] std::string_view markupOf(Node element) const;
  /// Where the content of an element ends, less white space. \pre It has an end tag.
  [[nodiscard]] std::size_t contentEnd(Node element) const;

  // Edits change neither the nodes nor their ranges. Those within an erased element are dropped.

  void erase(Node element) { edits_.push_back({rangeOf(element), {}}); }
  void insert(std::size_t at, std::string markup) {
    edits_.push_back({{at, at}, std::move(markup)});
  }
  /// \pre `element` holds text alone, and `text` needs no escaping.
  void setText(Node element, std::string text);
  [[nodiscard]] std::string edited() const;

 private:
  struct Edit {
    ByteRange range;
    std::string text;
  };

  [[nodiscard]] std::size_t startOf(Node node) const;
  [[nodiscard]] std::size_t endOf(Node element) const;
  [[nodiscard]] std::size_t beforeSpace(std::size_t offset) const;

  std::string text_;
  pugi::xml_document document_;
  std::vector<Edit> edits_;
};

}  // namespace cityshell::data_set
