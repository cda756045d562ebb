#include "adapters/input/ifc/role_rules.h"

#include <fmt/core.h>
#include <fnmatch.h>

#include <array>

#include "kernel/base/error.h"

namespace cityshell::ifc {
namespace {

constexpr auto kRoleNames = std::to_array<std::pair<std::string_view, Role>>({
    {"wall", Role::Wall},        {"curtain-wall", Role::CurtainWall},
    {"slab", Role::Slab},        {"roof", Role::Roof},
    {"ceiling", Role::Ceiling},  {"covering", Role::Covering},
    {"door", Role::Door},        {"window", Role::Window},
    {"space", Role::Space},      {"footing", Role::Footing},
    {"column", Role::Column},    {"beam", Role::Beam},
    {"stair", Role::Stair},      {"ramp", Role::Ramp},
    {"railing", Role::Railing},  {"furniture", Role::Furniture},
    {"proxy", Role::Proxy},      {"terrain", Role::Terrain},
    {"tunnel", Role::Tunnel},    {"shaft", Role::Shaft},
    {"ring", Role::SegmentRing}, {"segment", Role::Segment},
    {"lining", Role::Lining},    {"stratum", Role::Stratum},
    {"bridge", Role::Bridge},    {"other", Role::Other},
});

}  // namespace

bool RoleRule::matches(step::Entity product, const std::string& name) const {
  return product.is(pattern) || name == pattern || fnmatch(pattern.c_str(), name.c_str(), 0) == 0;
}

RoleRule parseRoleRule(std::string_view text) {
  const std::size_t sign = text.rfind('=');
  std::string names;
  for (const auto& [name, role] : kRoleNames) {
    if (sign != std::string_view::npos && sign > 0 && text.substr(sign + 1) == name) {
      return {std::string(text.substr(0, sign)), role};
    }
    names.append(names.empty() ? "" : ", ").append(name);
  }
  throw UsageError(
      fmt::format("--role takes PATTERN=ROLE, not '{}'; the roles are {}", text, names));
}

std::optional<Role> chosenRole(std::span<const RoleRule> rules, step::Entity product,
                               const std::string& name) {
  std::optional<Role> role;
  for (const RoleRule& rule : rules) {
    if (rule.matches(product, name)) role = rule.role;
  }
  return role;
}

}  // namespace cityshell::ifc
