#include "adapters/input/mvd/element_rules.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "adapters/input/step/ascii.h"

namespace cityshell::mvd {
namespace {

using step::Entity;

struct BodyKind {
  unsigned flag;
  std::string_view type;  ///< Of an item, or of an extrusion's profile. Subtypes do not count.
  std::string_view words;
};

constexpr auto kBodyKinds = std::to_array<BodyKind>({
    {kRectangle, "IfcRectangleProfileDef", "extruded rectangle"},
    {kCircle, "IfcCircleProfileDef", "extruded circle"},
    {kEllipse, "IfcEllipseProfileDef", "extruded ellipse"},
    {kOutline, "IfcArbitraryClosedProfileDef", "extruded outline"},
    {kOutlineWithVoids, "IfcArbitraryProfileDefWithVoids", "extruded outline with voids"},
    {kClipping, "IfcBooleanClippingResult", "clipped extrusion"},
    {kBrep, "IfcFacetedBrep", "faceted B-rep"},
    {kBrepWithVoids, "IfcFacetedBrepWithVoids", "faceted B-rep with voids"},
    {kSurfaces, "IfcFaceBasedSurfaceModel", "face-based surface model"},
    {kSurfaces, "IfcShellBasedSurfaceModel", "shell-based surface model"},
    {kSweptDisk, "IfcSweptDiskSolid", "swept disk"},
});

std::string listOf(unsigned bodies) {
  std::string list;
  for (const BodyKind& kind : kBodyKinds) {
    if ((bodies & kind.flag) != 0)
      list += fmt::format("{}{}", list.empty() ? "" : ", ", kind.words);
  }
  return list;
}

void checkBody(Audit& audit, Entity product, const ElementRules& rules, bool hasParts) {
  const std::vector<Entity> items = bodyItemsOf(product);
  if (items.empty() && product.is("IfcSpace")) {
    audit.error(rules.geometry, product, "Give the space a Body representation.");
  } else if (items.empty() && !hasParts) {
    audit.warning(rules.geometry, product, "Give it a Body representation, or parts with one.");
  }
  for (const Entity item : items) {
    const Entity profile = item["SweptArea"].entityIfAny();
    const bool extruded = item.type() == "IfcExtrudedAreaSolid" && profile;
    const std::string_view type = extruded ? profile.type() : item.type();
    const auto fits = [&](const BodyKind& kind) {
      return kind.type == type && (rules.bodies & kind.flag) != 0;
    };
    if (std::any_of(kBodyKinds.begin(), kBodyKinds.end(), fits)) continue;
    audit.warning(rules.geometry, product,
                  fmt::format("Replace the {} by one of: {}.", type, listOf(rules.bodies)));
  }
}

}  // namespace

std::vector<Entity> representationsOf(Entity product, std::string_view identifier) {
  std::vector<Entity> shapes =
      product["Representation"].entityIfAny()["Representations"].entitiesIfAny();
  std::erase_if(shapes, [&](Entity shape) {
    return !step::equalIgnoringCase(shape["RepresentationIdentifier"].textOrEmpty(), identifier);
  });
  return shapes;
}

std::vector<Entity> bodyItemsOf(Entity product) {
  std::vector<Entity> items;
  std::set<std::uint64_t> seen;
  for (std::vector<Entity> pending = representationsOf(product, "Body"); !pending.empty();) {
    const Entity shape = pending.back();
    pending.pop_back();
    if (!shape || !seen.insert(shape.id()).second) continue;
    for (const Entity item : shape["Items"].entitiesIfAny()) {
      if (item.is("IfcMappedItem")) {
        pending.push_back(
            item["MappingSource"].entityIfAny()["MappedRepresentation"].entityIfAny());
      } else {
        items.push_back(item);
      }
    }
  }
  return items;
}

void checkElements(Audit& audit, std::span<const ElementRules> classes) {
  const ifc::Part& part = audit.part();
  std::set<ElementId> wholes;
  for (const Element& element : part.model.elements) wholes.insert(element.whole);

  for (const ElementId id : part.products.ids()) {
    const Entity product = part.products[id];
    const auto rules = std::find_if(classes.begin(), classes.end(),
                                    [&](const ElementRules& own) { return product.is(own.type); });
    if (rules == classes.end()) continue;
    if (lacks(product, "Name")) audit.error(rules->attributes, product, "Give it a Name.");
    const Entity placement = product["ObjectPlacement"].entityIfAny();
    if (!placement && product["Representation"]) {
      audit.error(rules->placement, product, "Give it an IfcLocalPlacement.");
    } else if (!placement.is("IfcLocalPlacement")) {
      audit.warning(rules->placement, product, "Give it an IfcLocalPlacement.");
    }
    checkBody(audit, product, *rules, wholes.contains(id));
  }
}

}  // namespace cityshell::mvd
