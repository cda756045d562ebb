#pragma once

#include <span>
#include <string_view>

#include "adapters/input/mvd/audit.h"

namespace cityshell::mvd {

inline constexpr std::string_view kCompositions = "COMPLEX, ELEMENT, PARTIAL";

/// What a concept asks of one attribute of a class.
struct AttributeRule {
  enum class Presence { Required, Optional };

  std::string_view type, attribute, rule;
  std::string_view items{};  ///< Of an enumeration: "FLOOR, ROOF". Empty if any value will do.
  Presence presence = Presence::Required;
};

/// An attribute that the file's schema lacks is passed over.
void checkAttributes(Audit& audit, std::span<const AttributeRule> rules);

/// A site's latitude and longitude, where it has them, are compound angles within their ranges.
void checkSiteAngles(Audit& audit, std::string_view rule);

}  // namespace cityshell::mvd
