#include "adapters/output/data_set/namespace_fit.h"

#include <fmt/core.h>

#include <algorithm>

namespace cityshell::data_set {

Namespaces namespacesOf(Node root) {
  Namespaces namespaces;
  for (const pugi::xml_attribute attribute : root.attributes()) {
    const std::string_view name = attribute.name();
    if (name.starts_with("xmlns")) namespaces.emplace(name, attribute.value());
  }
  return namespaces;
}

std::string_view iurVersionOf(std::string_view name) {
  return name.find("/uro/") == std::string_view::npos ? "" : name.substr(name.rfind('/') + 1);
}

std::string fitted(std::string_view markup, const Namespaces& from, const Namespaces& to) {
  const auto isIur = [](const auto& declared) { return !iurVersionOf(declared.second).empty(); };
  const auto theirIur = std::ranges::find_if(to, isIur);
  std::string declarations;
  for (const auto& ours : from) {
    const std::string& attribute = ours.first;
    const std::string& name = isIur(ours) && theirIur != to.end() ? theirIur->second : ours.second;
    if (to.contains(attribute) && to.at(attribute) == name) continue;
    const std::string prefix = attribute.substr(attribute.find(':') + 1) + ':';
    if (markup.find(prefix) == std::string_view::npos) continue;
    declarations += fmt::format(" {}=\"{}\"", attribute, name);
  }
  return std::string(markup).insert(markup.find_first_of(" />", markup.find('<')), declarations);
}

}  // namespace cityshell::data_set
