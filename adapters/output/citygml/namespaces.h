#pragma once

#include <functional>

#include "adapters/output/citygml/options.h"
#include "adapters/output/citygml/xml_writer.h"

namespace cityshell::citygml {

/// The CityModel element, with the namespaces and schema locations of a version and profile.
void writeRoot(const Options& options, XmlWriter& xml, const std::function<void()>& members);

}  // namespace cityshell::citygml
