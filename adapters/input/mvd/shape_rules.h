#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "adapters/input/mvd/audit.h"

namespace cityshell::mvd {

/// Kinds of body, as flags. The profiles stand for their extrusions.
inline constexpr unsigned kBrep = 1U << 0U;
inline constexpr unsigned kBrepWithVoids = 1U << 1U;
inline constexpr unsigned kFaceSurfaces = 1U << 2U;
inline constexpr unsigned kShellSurfaces = 1U << 3U;
inline constexpr unsigned kRectangle = 1U << 4U;
inline constexpr unsigned kCircle = 1U << 5U;
inline constexpr unsigned kEllipse = 1U << 6U;
inline constexpr unsigned kOutline = 1U << 7U;
inline constexpr unsigned kOutlineWithVoids = 1U << 8U;
inline constexpr unsigned kClipping = 1U << 9U;
inline constexpr unsigned kBoundedClipping = 1U << 10U;
inline constexpr unsigned kSweptDisk = 1U << 11U;
inline constexpr unsigned kMapped = 1U << 12U;

/// The number that a view gives to the concept of one kind of body.
struct ShapeConcept {
  unsigned kind;
  std::string_view rule;
};

/// The representations of `product` with that RepresentationIdentifier.
std::vector<step::Entity> representationsOf(step::Entity product, std::string_view identifier);

/// The items of the Body of `product`, with mapped items replaced by what they map.
std::vector<step::Entity> bodyItemsOf(step::Entity product);

/// Warns of each item of the Body of `product` that is of none of the `kinds`.
void checkBodyKinds(Audit& audit, std::string_view rule, step::Entity product, unsigned kinds);

/// Each Body in the file is built as the concept of its kind prescribes.
void checkShapes(Audit& audit, std::span<const ShapeConcept> concepts);

}  // namespace cityshell::mvd
