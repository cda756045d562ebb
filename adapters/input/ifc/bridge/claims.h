#pragma once

#include "kernel/model/source_model.h"

namespace cityshell::ifc {

/// Fills `Element::bridge`, from classes, predefined types, spatial parts, assemblies and names. A
/// facility that has the parts of a bridge gets a bridge's role. It costs nothing in a model with
/// no bridge, road or railway.
void readBridgeClaims(SourceModel& model);

}  // namespace cityshell::ifc
