#include "adapters/input/ifc/colours.h"

#include <algorithm>
#include <unordered_set>
#include <vector>

#include "adapters/input/ifc/associations.h"
#include "adapters/input/ifc/tolerate.h"

namespace cityshell::ifc {
namespace {

using step::Entity;

Colour readShading(Entity shading) {
  const Entity rgb = shading["SurfaceColour"].entity("IfcColourRgb");
  const double red = rgb["Red"].real();
  const double green = rgb["Green"].real();
  const double blue = rgb["Blue"].real();
  // Some writers count to 255. Others exceed 1 by a rounding error.
  const double full = std::max({red, green, blue}) >= 2 ? 255 : 1;
  const auto share = [](double value) { return std::clamp(value, 0.0, 1.0); };
  return {share(red / full), share(green / full), share(blue / full),
          share(shading["Transparency"].realOr(0))};
}

std::optional<Colour> colourOfStyledItem(Entity styledItem) {
  for (const Entity assigned : styledItem["Styles"].entitiesIfAny()) {
    const bool wrapped = assigned.is("IfcPresentationStyleAssignment");
    for (const Entity style :
         wrapped ? assigned["Styles"].entitiesIfAny() : std::vector{assigned}) {
      if (!style.is("IfcSurfaceStyle")) continue;
      for (const Entity aspect : style["Styles"].entitiesIfAny()) {
        if (aspect.is("IfcSurfaceStyleShading")) return readShading(aspect);
      }
    }
  }
  return std::nullopt;
}

/// The colour of the first face, as a face set may have one for each.
Colour readColourMap(Entity map) {
  Colour colour{.transparency = std::clamp(1 - map["Opacity"].realOr(1), 0.0, 1.0)};
  const step::List indices = map["ColourIndex"].list();
  std::int64_t index = indices.empty() ? 1 : (*indices.begin()).integer();
  for (const step::Value rgb : map["Colours"].entity()["ColourList"].list()) {
    if (--index != 0) continue;
    std::vector<double> shares;
    for (const step::Value share : rgb.list()) shares.push_back(std::clamp(share.real(), 0.0, 1.0));
    if (shares.size() != 3) rgb.fail("a colour has three components");
    colour = {shares[0], shares[1], shares[2], colour.transparency};
  }
  return colour;
}

/// Such a product is mostly pane, whatever its frame looks like.
bool isGlazable(Entity product) {
  return product.is("IfcWindow") || product.is("IfcPlate") || product.is("IfcCurtainWall");
}

/// What the colour of `node` may be found on, where it has none itself.
std::vector<Entity> below(Entity node) {
  if (node.is("IfcRepresentation")) return node["Items"].entitiesIfAny();
  if (node.is("IfcBooleanResult")) return {node["FirstOperand"].entityIfAny()};
  return {node["MappingSource"].entityIfAny()["MappedRepresentation"].entityIfAny()};
}

}  // namespace

Colours::Colours(const step::File& file) {
  Diagnostics brokenStyles;
  const auto paint = [&](Entity target, Entity styledItem) {
    tolerate(brokenStyles, [&] {
      if (!target) return;
      if (const auto colour = colourOfStyledItem(styledItem)) byId_.emplace(target.id(), *colour);
    });
  };
  for (const Entity styled : file.all("IfcStyledItem")) paint(styled["Item"].entityIfAny(), styled);
  for (const Entity map : file.all("IfcIndexedColourMap")) {
    tolerate(brokenStyles,
             [&] { byId_.emplace(map["MappedTo"].entity().id(), readColourMap(map)); });
  }
  for (const Entity look : file.all("IfcMaterialDefinitionRepresentation")) {
    for (const Entity representation : look["Representations"].entitiesIfAny()) {
      for (const Entity styled : representation["Items"].entitiesIfAny()) {
        paint(look["RepresentedMaterial"].entityIfAny(), styled);
      }
    }
  }
}

std::optional<Colour> Colours::of(Entity product, Entity material) const {
  if (byId_.empty()) return std::nullopt;
  std::vector<Entity> pending =
      product["Representation"].entityIfAny()["Representations"].entitiesIfAny();
  Diagnostics brokenMaterials;
  tolerate(brokenMaterials, [&] {
    for (const Entity member : materialsIn(material)) pending.push_back(member);
  });
  std::reverse(pending.begin(), pending.end());

  std::optional<Colour> best;
  std::unordered_set<std::uint64_t> seen;
  while (!pending.empty()) {
    const Entity node = pending.back();
    pending.pop_back();
    if (!node || !seen.insert(node.id()).second) continue;
    const auto found = byId_.find(node.id());
    if (found == byId_.end()) {
      const std::vector<Entity> next = below(node);
      pending.insert(pending.end(), next.rbegin(), next.rend());
    } else if (!isGlazable(product)) {
      return found->second;
    } else if (!best || found->second.transparency > best->transparency) {
      best = found->second;
    }
  }
  return best;
}

}  // namespace cityshell::ifc
