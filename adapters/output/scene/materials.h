#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace cityshell::scene {

/// How one kind of surface is drawn.
struct Material {
  std::string_view name;
  std::uint32_t colour = 0;  ///< sRGB, as 0xRRGGBB.
  double opacity = 1;
  bool oneSided = false;  ///< Unseen from behind, so that one looks into a room from outside.

  /// Red, green and blue, from 0 to 1.
  [[nodiscard]] constexpr std::array<double, 3> shares() const {
    return {(colour >> 16) / 255.0, (colour >> 8 & 0xFF) / 255.0, (colour & 0xFF) / 255.0};
  }
};

/// Named as the types of surface in CityJSON, and then as the things that have no such surfaces.
inline constexpr auto kMaterials = std::to_array<Material>({
    {"WallSurface", 0xF1EADC},
    {"RoofSurface", 0xC65F48},
    {"GroundSurface", 0x7C7670},
    {"OuterFloorSurface", 0xC2B59B},
    {"OuterCeilingSurface", 0xD5CBDD},
    {"ClosureSurface", 0xE0409A, 0.35},
    {"InteriorWallSurface", 0xF7F4EE, 1, true},
    {"FloorSurface", 0xDDBB8A, 1, true},
    {"CeilingSurface", 0xDDE5EC, 1, true},
    {"Window", 0x5FA8DC, 0.6},
    {"Door", 0x96633B},
    {"Installation", 0x93A1AF},
    {"Furniture", 0x4C9F98},
    {"Lining", 0xB9BDC4},
    {"Land", 0xB4C99A},
    {"Relief", 0xB99F7A, 0.6},
    {"Other", 0xABA79F},
    {"Structure", 0xC4C0B6},
    {"Road", 0x8B8E94},
    {"Water", 0x6FA9C9},
    {"Vegetation", 0x6E9E5B},
});

/// The place of a material in kMaterials. \pre It is there.
constexpr std::size_t materialNamed(std::string_view name) {
  std::size_t number = 0;
  while (kMaterials.at(number).name != name) ++number;
  return number;
}

}  // namespace cityshell::scene
