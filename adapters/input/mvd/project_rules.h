#pragma once

#include <string_view>

#include "adapters/input/mvd/audit.h"

namespace cityshell::mvd {

/// The numbers that one view gives to the concepts that both views have.
struct ProjectRules {
  std::string_view schema, project, context, units, globalId, ownerHistory;
  std::string_view siteInProject, buildingInSite, storeyInBuilding, containment;
};

/// Schema, project, model context, units that must be stated, identifiers, and the spatial tree
/// down to storeys with the elements in it.
void checkProject(Audit& audit, const ProjectRules& rules);

/// Each entity of `type` must be aggregated once, by one of the `parents`.
void checkParents(Audit& audit, std::string_view rule, std::string_view type,
                  const std::vector<std::string_view>& parents);

/// The unit of `unitType` that the project names, or a false entity.
step::Entity findUnit(const step::File& file, std::string_view unitType);

}  // namespace cityshell::mvd
