#pragma once

#include <vector>

#include "adapters/input/cityfile/xml_document.h"

namespace cityshell::cityfile {

/// If `node` is a generic attribute or a set of them, of any version, adds its values and is true.
bool readGeneric(pugi::xml_node node, std::vector<CityFile::Value>& attributes);

}  // namespace cityshell::cityfile
