#pragma once

#include <span>
#include <string>
#include <string_view>

#include "adapters/input/step/entity.h"
#include "kernel/model/source_model.h"

namespace cityshell::ifc {

/// A user's choice of role for some elements, over the one that their class gives them.
struct RoleRule {
  /// A class, which takes in its subtypes, or else a name in which * and ? are wild.
  std::string pattern;
  Role role = Role::Other;

  [[nodiscard]] bool matches(step::Entity product, const std::string& name) const;
};

/// "IfcCovering=roof", "Seg*=segment". Throws UsageError.
RoleRule parseRoleRule(std::string_view text);

/// The role of the last rule that matches.
std::optional<Role> chosenRole(std::span<const RoleRule> rules, step::Entity product,
                               const std::string& name);

}  // namespace cityshell::ifc
