#include "adapters/input/ifc/geometry/representations.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>
#include <string>

#include "adapters/input/ifc/geometry/items.h"

namespace cityshell::ifc::geometry {
namespace {

/// How well an identifier promises the shape of the product itself, best first.
enum class Fitness { Body, Fallback, Unnamed, Surface, Reference, None };

/// How many items are looked at to tell a drawing from a shape, before it is taken for a shape.
constexpr int kMostGlances = 10'000;

std::string lowerCase(Value text) {
  std::string result = text.textOrEmpty();
  for (char& c : result) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return result;
}

Fitness fitnessOf(std::string_view identifier) {
  static constexpr std::array kOtherPurposes{"annotation", "axis", "box",      "clearance", "cog",
                                             "footprint",  "plan", "lighting", "profile"};
  if (identifier == "body") return Fitness::Body;
  if (identifier == "body-fallback" || identifier == "facetation" || identifier == "mesh") {
    return Fitness::Fallback;
  }
  if (identifier == "surface") return Fitness::Surface;
  if (identifier == "reference") return Fitness::Reference;
  const bool other =
      std::find(kOtherPurposes.begin(), kOtherPurposes.end(), identifier) != kOtherPurposes.end();
  return other ? Fitness::None : Fitness::Unnamed;
}

/// Judged by the items, since RepresentationType is often wrong. What is broken counts as a shape,
/// so that reading it reports the fault.
bool hasShape(Entity representation) {
  try {
    std::vector<step::List> pending{representation["Items"].list()};
    for (int glances = 0; !pending.empty();) {
      const step::List items = pending.back();
      pending.pop_back();
      for (const Value value : items) {
        const Entity item = value.entity();
        if (isDrawing(item)) continue;
        if (++glances > kMostGlances) return true;
        if (item.is("IfcMappedItem")) {
          const Entity source = item["MappingSource"].entity()["MappedRepresentation"].entity();
          pending.push_back(source["Items"].list());
        } else if (item.is("IfcGeometricSet")) {
          pending.push_back(item["Elements"].list());
        } else {
          return true;
        }
      }
    }
    return false;
  } catch (const InputError&) {
    return true;
  }
}

bool isForPlans(Entity representation) {
  try {
    const Entity context = representation["ContextOfItems"].optionalEntity();
    return context && (lowerCase(context["ContextType"]) == "plan" ||
                       context["TargetView"].isItem("PLAN_VIEW"));
  } catch (const InputError&) {
    return false;  // A missing context does no harm to the shape.
  }
}

void addOutline(Entity product, Entity representation, std::string_view identifier,
                Representations& chosen) {
  const std::string type = lowerCase(representation["RepresentationType"]);
  const bool isSite = product.is("IfcSite");
  if (isSite && (identifier == "surveypoints" || type == "pointcloud" ||
                 fitnessOf(identifier) <= Fitness::Fallback)) {
    chosen.survey.push_back(representation);
  } else if (identifier == "footprint") {
    chosen.footprint.push_back(representation);
  } else if (!isSite && type == "boundingbox") {
    chosen.box.push_back(representation);
  }
}

}  // namespace

Representations chooseRepresentations(Entity product) {
  Representations chosen;
  const Value definition = product["Representation"];
  if (!definition) return chosen;
  const bool isSpatial =
      product.is("IfcSpace") || product.is("IfcBuilding") || product.is("IfcSite");
  std::pair best{Fitness::None, false};
  for (const Value value :
       definition.entity("IfcProductRepresentation")["Representations"].list()) {
    const Entity representation = value.entity("IfcRepresentation");
    if (!representation.is("IfcShapeRepresentation")) continue;
    const std::string identifier = lowerCase(representation["RepresentationIdentifier"]);
    const Fitness fitness = fitnessOf(identifier);
    if (fitness == Fitness::None || !hasShape(representation)) {
      if (isSpatial) addOutline(product, representation, identifier, chosen);
      continue;
    }
    const std::pair rank{fitness, isForPlans(representation)};
    if (rank < best) {
      best = rank;
      chosen.body = {representation};
    } else if (rank == best && lowerCase(representation["RepresentationType"]) ==
                                   lowerCase(chosen.body[0]["RepresentationType"])) {
      chosen.body.push_back(representation);  // One of another type is the same shape again.
    }
  }
  chosen.bodyIsReference = best.first == Fitness::Reference;
  return chosen;
}

}  // namespace cityshell::ifc::geometry
