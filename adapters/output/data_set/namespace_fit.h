#pragma once

#include <map>
#include <string>
#include <string_view>

#include "adapters/output/data_set/xml_text.h"

namespace cityshell::data_set {

/// The namespaces that the root of a document declares, by attribute: "xmlns:gml".
using Namespaces = std::map<std::string, std::string>;

Namespaces namespacesOf(Node root);

/// "3.2", or nothing if `name` is not a namespace of i-UR's urban objects.
std::string_view iurVersionOf(std::string_view name);

/// An element that goes `from` one document `to` another, with the declarations that it needs
/// there. It takes the other's version of i-UR.
std::string fitted(std::string_view markup, const Namespaces& from, const Namespaces& to);

}  // namespace cityshell::data_set
