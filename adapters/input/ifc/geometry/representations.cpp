#include "adapters/input/ifc/geometry/representations.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <optional>
#include <string>
#include <tuple>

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

/// What a context shows, best first.
enum class View { Model, Unstated, Sketch, Drawing };

/// What tells one IfcRepresentationContext from another. Some files repeat theirs for each shape.
struct Context {
  View view = View::Unstated;
  double scale = 1;    ///< That it is meant for. A smaller one shows less.
  std::string name{};  ///< All else that it says of itself.

  bool operator==(const Context&) const = default;
};

View viewOf(Entity context) {
  const Value target = context["TargetView"];
  const auto isTarget = [&](const char* name) { return target.isItem(name); };
  static constexpr std::array kDrawings{"PLAN_VIEW", "REFLECTED_PLAN_VIEW", "SECTION_VIEW",
                                        "ELEVATION_VIEW", "GRAPH_VIEW"};
  if (std::any_of(kDrawings.begin(), kDrawings.end(), isTarget) ||
      lowerCase(context["ContextType"]) == "plan") {
    return View::Drawing;
  }
  if (isTarget("SKETCH_VIEW")) return View::Sketch;
  return isTarget("MODEL_VIEW") ? View::Model : View::Unstated;
}

/// A missing context does no harm to the shape.
Context contextOf(Entity representation) {
  const Entity context = representation["ContextOfItems"].entityIfAny();
  const Value scale = context["TargetScale"];
  const bool stated = scale.kind() == step::Kind::Real && scale.real() > 0;
  // Some write 100 for 1:100.
  return {viewOf(context), stated ? std::min(scale.real(), 1 / scale.real()) : 1,
          lowerCase(context["ContextIdentifier"]) + '/' + lowerCase(context["ContextType"]) + '/' +
              lowerCase(context["UserDefinedTargetView"])};
}

/// The representations that share all this are parts of one shape. Others are its alternatives.
struct Purpose {
  std::string identifier;
  Context context;

  bool operator==(const Purpose&) const = default;
  /// The least is the best.
  [[nodiscard]] auto rank() const {
    return std::tuple(context.view == View::Drawing, fitnessOf(identifier), context.view,
                      -context.scale);
  }
};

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
  std::optional<Purpose> best;
  for (const Value value :
       definition.entity("IfcProductRepresentation")["Representations"].list()) {
    const Entity representation = value.entity("IfcRepresentation");
    if (!representation.is("IfcShapeRepresentation")) continue;
    const std::string identifier = lowerCase(representation["RepresentationIdentifier"]);
    if (fitnessOf(identifier) == Fitness::None || !hasShape(representation)) {
      if (isSpatial) addOutline(product, representation, identifier, chosen);
      continue;
    }
    const Purpose purpose{identifier, contextOf(representation)};
    if (!best || purpose.rank() < best->rank()) {
      best = purpose;
      chosen.body.clear();
    }
    if (purpose == best) chosen.body.push_back(representation);
  }
  chosen.bodyIsReference = best && fitnessOf(best->identifier) == Fitness::Reference;
  return chosen;
}

}  // namespace cityshell::ifc::geometry
