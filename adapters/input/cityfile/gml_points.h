#pragma once

#include <vector>

#include "adapters/input/cityfile/xml_document.h"

namespace cityshell::cityfile {

/// Is it a `pos`, `posList`, `coordinates` or `coord`?
bool holdsPoints(pugi::xml_node node);

/// The points of such an element, or of an envelope's corner. Those in 2D are at height 0. Throws
/// InputError.
Ring pointsOf(const XmlDocument& document, pugi::xml_node node);

/// The numbers in the element's text, parted by spaces or commas. Throws InputError.
std::vector<double> numbersOf(const XmlDocument& document, pugi::xml_node node);

}  // namespace cityshell::cityfile
