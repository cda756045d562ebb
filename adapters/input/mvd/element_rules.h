#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "adapters/input/mvd/audit.h"

namespace cityshell::mvd {

/// Kinds of body, as flags. The profiles stand for their extrusions.
inline constexpr unsigned kBrep = 1U << 0U;
inline constexpr unsigned kBrepWithVoids = 1U << 1U;
inline constexpr unsigned kSurfaces = 1U << 2U;
inline constexpr unsigned kRectangle = 1U << 3U;
inline constexpr unsigned kCircle = 1U << 4U;
inline constexpr unsigned kEllipse = 1U << 5U;
inline constexpr unsigned kOutline = 1U << 6U;
inline constexpr unsigned kOutlineWithVoids = 1U << 7U;
inline constexpr unsigned kClipping = 1U << 8U;
inline constexpr unsigned kSweptDisk = 1U << 9U;

/// What a view asks of one class: the numbers of its three concepts, and the bodies that it lists.
struct ElementRules {
  std::string_view type, attributes, placement, geometry;
  unsigned bodies;
};

/// The name, placement and body of each product of the classes.
void checkElements(Audit& audit, std::span<const ElementRules> classes);

/// The representations of `product` with that RepresentationIdentifier.
std::vector<step::Entity> representationsOf(step::Entity product, std::string_view identifier);

/// The items of the Body of `product`, with mapped items replaced by what they map.
std::vector<step::Entity> bodyItemsOf(step::Entity product);

}  // namespace cityshell::mvd
