#pragma once

#include "adapters/output/citygml/plateau/ifc_classes.h"
#include "adapters/output/citygml/xml_writer.h"
#include "kernel/model/identity.h"

namespace cityshell::citygml::plateau {

/// What `source` has for the fields of `type`, as the value of the element `property`. A value that
/// the schema would refuse is left out, and so is an attribute with no values.
void writeIfcAttribute(std::string_view property, const IfcClass& type, const Identity& source,
                       bool withPropertySets, XmlWriter& xml);

}  // namespace cityshell::citygml::plateau
