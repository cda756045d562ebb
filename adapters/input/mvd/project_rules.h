#pragma once

#include <string_view>

#include "adapters/input/mvd/audit.h"

namespace cityshell::mvd {

/// The numbers that one view gives to the concepts that both views have.
struct ProjectRules {
  std::string_view schema, project, context, units, globalId, ownerHistory;
};

/// Schema, project, model context, units that must be stated, identifiers and owner histories.
void checkProject(Audit& audit, const ProjectRules& rules);

/// The unit of `unitType` that the project names, or a false entity.
step::Entity findUnit(const step::File& file, std::string_view unitType);

}  // namespace cityshell::mvd
