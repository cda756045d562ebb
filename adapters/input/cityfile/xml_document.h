#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "kernel/model/city_file.h"

namespace cityshell::cityfile {

// CityGML's versions and modules differ in their namespaces and agree in their names, so elements
// and attributes are looked up without the prefix. Empty nodes give empty results.

std::string_view localName(pugi::xml_node node);
pugi::xml_node child(pugi::xml_node node, std::string_view name);
std::string_view attribute(pugi::xml_node node, std::string_view name);

/// A parsed GML document, with its identifiers indexed. It fetches nothing, and expands no entity.
class XmlDocument {
 public:
  /// Real files nest 30 deep or so; this keeps the readers' recursion within the stack.
  static constexpr int kMaxDepth = 200;

  /// `text` is UTF-8, whatever it declares. Throws InputError.
  XmlDocument(std::string_view text, std::string name);

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }

  /// The object that a property holds or links to. Empty if the link is broken.
  [[nodiscard]] pugi::xml_node valueOf(pugi::xml_node property) const;

  [[nodiscard]] CityFile::Mention mention(pugi::xml_node node, std::string_view text) const;
  [[noreturn]] void fail(pugi::xml_node node, std::string_view cause) const;

  [[nodiscard]] const std::vector<CityFile::Mention>& repeatedIds() const { return repeatedIds_; }
  /// Links within the document that lead nowhere.
  [[nodiscard]] std::vector<CityFile::Mention> brokenLinks() const;

 private:
  void index(pugi::xml_node node, int depth);
  [[nodiscard]] std::size_t lineAt(std::ptrdiff_t offset) const;

  std::string name_;
  pugi::xml_document document_;
  std::vector<std::ptrdiff_t> lineEnds_;
  std::unordered_map<std::string_view, pugi::xml_node> ids_;
  std::vector<pugi::xml_node> links_;
  std::vector<CityFile::Mention> repeatedIds_;
};

}  // namespace cityshell::cityfile
