#include "adapters/input/cityfile/xml_document.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "kernel/base/error.h"

namespace cityshell::cityfile {
namespace {

std::string_view withoutPrefix(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace

std::string_view localName(pugi::xml_node node) { return withoutPrefix(node.name()); }

pugi::xml_node child(pugi::xml_node node, std::string_view name) {
  return node.find_child([&](pugi::xml_node each) { return localName(each) == name; });
}

std::string_view attribute(pugi::xml_node node, std::string_view name) {
  const auto matches = [&](pugi::xml_attribute each) { return withoutPrefix(each.name()) == name; };
  return node.find_attribute(matches).value();
}

XmlDocument::XmlDocument(std::string_view text, std::string name) : name_(std::move(name)) {
  for (auto end = text.find('\n'); end != std::string_view::npos; end = text.find('\n', end + 1)) {
    lineEnds_.push_back(static_cast<std::ptrdiff_t>(end));
  }
  const pugi::xml_parse_result result = document_.load_buffer(
      text.data(), text.size(), pugi::parse_default | pugi::parse_trim_pcdata, pugi::encoding_utf8);
  if (!result) {
    throw InputError(fmt::format("{}:{}: not well-formed XML: {}", name_, lineAt(result.offset),
                                 result.description()));
  }
  index(root(), 0);
}

void XmlDocument::index(pugi::xml_node node, int depth) {
  if (depth > kMaxDepth) fail(node, "elements are nested too deeply");
  const std::string_view id = attribute(node, "id");
  if (!id.empty() && !ids_.emplace(id, node).second) repeatedIds_.push_back(mention(node, id));
  if (attribute(node, "href").starts_with('#')) links_.push_back(node);
  for (const pugi::xml_node each : node.children()) index(each, depth + 1);
}

pugi::xml_node XmlDocument::valueOf(pugi::xml_node property) const {
  if (property.first_child().type() == pugi::node_element) return property.first_child();
  std::string_view link = attribute(property, "href");
  if (link.starts_with('#')) link.remove_prefix(1);  // Some writers leave it out.
  const auto found = ids_.find(link);
  return found == ids_.end() ? pugi::xml_node() : found->second;
}

std::vector<CityFile::Mention> XmlDocument::brokenLinks() const {
  std::vector<CityFile::Mention> broken;
  for (const pugi::xml_node link : links_) {
    if (valueOf(link).empty()) broken.push_back(mention(link, attribute(link, "href")));
  }
  return broken;
}

std::size_t XmlDocument::lineAt(std::ptrdiff_t offset) const {
  return 1 + (std::lower_bound(lineEnds_.begin(), lineEnds_.end(), offset) - lineEnds_.begin());
}

CityFile::Mention XmlDocument::mention(pugi::xml_node node, std::string_view text) const {
  return {std::string(text), lineAt(node.offset_debug())};
}

void XmlDocument::fail(pugi::xml_node node, std::string_view cause) const {
  throw InputError(
      fmt::format("{}:{}: {}: {}", name_, lineAt(node.offset_debug()), node.name(), cause));
}

}  // namespace cityshell::cityfile
