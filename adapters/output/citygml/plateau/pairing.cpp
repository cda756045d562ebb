#include "adapters/output/citygml/plateau/pairing.h"

#include <algorithm>
#include <array>

#include "adapters/output/citygml/plateau/codes.h"

namespace cityshell::citygml::plateau {
namespace {

// Codes of IfcBuildingElement_elementType.
constexpr std::string_view kSlab = "BE_10";
/// Beams, columns, plates, railings, ramps and stairs with their flights, proxies, transport.
constexpr std::array kInstallations{"BE_01", "BE_02", "BE_05", "BE_06", "BE_07",
                                    "BE_08", "BE_11", "BE_12", "BE_16", "BE_17"};

struct Pair {
  SurfaceKind kind;
  std::string_view elementType;
  const IfcClass* type;
};

constexpr Pair kPairs[]{
    {SurfaceKind::Wall, "BE_03", &kCurtainWall},
    {SurfaceKind::Wall, "BE_13", &kWall},
    {SurfaceKind::Wall, "BE_14", &kWallStandardCase},
    {SurfaceKind::Roof, "BE_09", &kRoof},
    {SurfaceKind::Roof, kSlab, &kBuildingElement},
    {SurfaceKind::Ground, kSlab, &kBuildingElement},
    {SurfaceKind::OuterFloor, kSlab, &kBuildingElement},
    {SurfaceKind::Door, "BE_04", &kDoor},
    {SurfaceKind::Window, "BE_15", &kWindow},
};

}  // namespace

const IfcClass* classFor(SurfaceKind kind, const Identity& element) {
  const std::string_view type = elementType(element);
  for (const Pair& pair : kPairs) {
    if (pair.kind == kind && pair.elementType == type) return pair.type;
  }
  return nullptr;
}

const IfcClass* classFor(Fixture::Kind kind, const Identity& element) {
  if (kind == Fixture::Kind::Furniture) return &kFurnishingElement;
  const std::string_view type = elementType(element);
  const bool isListed = std::ranges::find(kInstallations, type) != kInstallations.end() ||
                        (type == kSlab && kind == Fixture::Kind::OuterInstallation);
  return isListed ? &kBuildingElement : nullptr;
}

}  // namespace cityshell::citygml::plateau
