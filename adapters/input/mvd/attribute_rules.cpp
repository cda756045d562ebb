#include "adapters/input/mvd/attribute_rules.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>

namespace cityshell::mvd {
namespace {

using step::Entity;

bool isOneOf(step::Value value, std::string_view items) {
  return value.kind() == step::Kind::Enumeration &&
         fmt::format(", {},", items).find(fmt::format(" {},", value.enumeration())) !=
             std::string::npos;
}

/// Degrees, minutes, seconds and perhaps millionths of a second.
bool isCompoundAngle(step::Value value, int mostDegrees) {
  const std::array most{mostDegrees, 59, 59, 999'999};
  if (value.kind() != step::Kind::List) return false;
  std::size_t count = 0;
  for (const step::Value part : value.list()) {
    if (count == most.size() || part.kind() != step::Kind::Integer) return false;
    if (std::abs(part.real()) > most[count++]) return false;
  }
  return count >= 3;
}

}  // namespace

void checkAttributes(Audit& audit, std::span<const AttributeRule> rules) {
  for (const auto& [type, attribute, rule, items, presence] : rules) {
    for (const Entity entity : audit.file().all(type)) {
      if (std::ranges::count(entity.attributeNames(), attribute) == 0) continue;
      const bool isSound = lacks(entity, attribute)
                               ? presence == AttributeRule::Presence::Optional
                               : items.empty() || isOneOf(entity[attribute], items);
      if (isSound) continue;
      audit.error(
          rule, entity,
          fmt::format("State its {}{}{}.", attribute, items.empty() ? "" : ": one of ", items));
    }
  }
}

void checkSiteAngles(Audit& audit, std::string_view rule) {
  for (const Entity site : audit.file().all("IfcSite")) {
    for (const auto& [attribute, most] : {std::pair("RefLatitude", 90), {"RefLongitude", 180}}) {
      if (!site[attribute] || isCompoundAngle(site[attribute], most)) continue;
      audit.error(rule, site,
                  fmt::format("Give its {} in whole degrees up to {}, minutes and seconds.",
                              attribute, most));
    }
  }
}

}  // namespace cityshell::mvd
