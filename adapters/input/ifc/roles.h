#pragma once

#include <optional>
#include <string_view>

#include "adapters/input/step/entity.h"
#include "kernel/model/source_model.h"

namespace cityshell::ifc {

/// Whether `product` is a node of the spatial structure, and so contains what it aggregates.
bool isSpatial(step::Entity product);

/// A duct, pipe, cable, terminal or machine.
bool isService(step::Entity product);

/// The role of `product`, by its class, its predefined type and the role of what it is a part of.
Role roleOf(step::Entity product, std::string_view predefinedType, std::optional<Role> whole);

}  // namespace cityshell::ifc
