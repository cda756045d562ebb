#include "adapters/input/mvd/item_rules.h"

#include <fmt/core.h>

#include <algorithm>
#include <initializer_list>
#include <set>
#include <vector>

namespace cityshell::mvd {
namespace {

using step::Entity;

std::vector<std::vector<double>> coordinatesOf(step::Value points) {
  std::vector<std::vector<double>> all;
  for (const Entity point : points.entitiesIfAny()) {
    std::vector<double>& own = all.emplace_back();
    const step::Value coordinates = point["Coordinates"];
    if (coordinates.kind() != step::Kind::List) continue;
    for (const step::Value each : coordinates.list()) own.push_back(numberIn(each).value_or(0));
  }
  return all;
}

/// Reports on the item, however deep in it the fault lies.
class ItemCheck {
 public:
  ItemCheck(Audit& audit, std::string_view rule, Entity item)
      : audit_(audit), rule_(rule), item_(item) {}

  void run() {
    if (item_.is("IfcExtrudedAreaSolid")) checkExtrusion(item_);
    if (item_.is("IfcBooleanClippingResult")) checkClippings();
    if (item_.is("IfcSweptDiskSolid")) checkSweptDisk();
    if (item_.is("IfcMappedItem")) {
      expect(item_["MappingTarget"].entityIfAny(), "IfcCartesianTransformationOperator3D");
    }
    if (item_.is("IfcManifoldSolidBrep")) checkFaces(item_["Outer"].entityIfAny());
    for (const char* shells : {"Voids", "FbsmFaces", "SbsmBoundary"}) {
      for (const Entity shell : item_[shells].entitiesIfAny()) checkFaces(shell);
    }
  }

 private:
  void require(bool holds, std::string_view message) {
    if (!holds) audit_.error(rule_, item_, std::string(message));
  }

  void expect(Entity part, std::string_view type, std::string_view other = {}) {
    if (part.is(type) || (!other.empty() && part.is(other))) return;
    audit_.warning(
        rule_, item_,
        fmt::format("Use an {}{}{} in place of {}.", type, other.empty() ? "" : " or an ", other,
                    part ? part.type() : "nothing"));
  }

  void requirePositive(Entity part, std::initializer_list<const char*> sizes) {
    for (const char* size : sizes) {
      if (std::ranges::count(part.attributeNames(), size) == 0) continue;
      if (numberIn(part[size]).value_or(0) > 0) continue;
      audit_.error(rule_, item_, fmt::format("Give it a {} above zero.", size));
    }
  }

  void checkPolyline(Entity curve) {
    const auto points = coordinatesOf(curve["Points"]);
    require(std::ranges::adjacent_find(points) == points.end(),
            "Let no polyline have the same point twice in a row.");
  }

  void checkOutline(Entity curve) {
    expect(curve, "IfcPolyline", "IfcCompositeCurve");
    if (curve.is("IfcPolyline")) checkPolyline(curve);
    if (!curve.is("IfcCompositeCurve")) return;
    for (const Entity segment : curve["Segments"].entitiesIfAny()) {
      const Entity piece = segment["ParentCurve"].entityIfAny();
      expect(piece, "IfcPolyline", "IfcTrimmedCurve");
      if (piece.is("IfcPolyline")) checkPolyline(piece);
      if (piece.is("IfcTrimmedCurve"))
        expect(piece["BasisCurve"].entityIfAny(), "IfcLine", "IfcCircle");
    }
  }

  void checkExtrusion(Entity solid) {
    const Entity profile = solid["SweptArea"].entityIfAny();
    require(profile["ProfileType"].isItem("AREA"), "Give its profile the ProfileType AREA.");
    requirePositive(solid, {"Depth"});
    requirePositive(profile, {"XDim", "YDim", "Radius", "SemiAxis1", "SemiAxis2"});
    if (profile["OuterCurve"]) checkOutline(profile["OuterCurve"].entityIfAny());
    for (const Entity hole : profile["InnerCurves"].entitiesIfAny()) checkOutline(hole);
  }

  void checkClippings() {
    std::set<std::uint64_t> seen;
    Entity solid = item_;
    for (; solid.is("IfcBooleanClippingResult") && seen.insert(solid.id()).second;
         solid = solid["FirstOperand"].entityIfAny()) {
      const Entity tool = solid["SecondOperand"].entityIfAny();
      require(solid["Operator"].isItem("DIFFERENCE") && tool.is("IfcHalfSpaceSolid"),
              "Make each clipping the DIFFERENCE with a half-space.");
      expect(tool["BaseSurface"].entityIfAny(), "IfcPlane");
      if (tool["PolygonalBoundary"]) expect(tool["PolygonalBoundary"].entityIfAny(), "IfcPolyline");
    }
    require(solid.is("IfcSweptAreaSolid"), "Start the clippings from a swept solid.");
    if (solid.is("IfcExtrudedAreaSolid")) checkExtrusion(solid);
  }

  void checkSweptDisk() {
    for (const char* attribute : {"Directrix", "StartParam", "EndParam"}) {
      require(!lacks(item_, attribute), fmt::format("State its {}.", attribute));
    }
    requirePositive(item_, {"Radius"});
    require(!item_["InnerRadius"] || numberIn(item_["InnerRadius"]) < numberIn(item_["Radius"]),
            "Give it an InnerRadius below its Radius.");
  }

  void checkFaces(Entity shell) {
    const std::vector<Entity> faces = shell["CfsFaces"].entitiesIfAny();
    require(faces.size() >= 4 || (shell && !shell.is("IfcClosedShell")),
            "Give each closed shell 4 faces or more.");
    bool outlined = true;
    bool distinct = true;
    for (const Entity face : faces) {
      const std::vector<Entity> bounds = face["Bounds"].entitiesIfAny();
      const auto isOuter = [](Entity bound) { return bound.is("IfcFaceOuterBound"); };
      outlined = outlined && std::ranges::count_if(bounds, isOuter) == 1;
      for (const Entity bound : bounds) {
        auto points = coordinatesOf(bound["Bound"].entityIfAny()["Polygon"]);
        std::ranges::sort(points);
        distinct =
            distinct && points.size() >= 3 && std::ranges::adjacent_find(points) == points.end();
      }
    }
    require(outlined, "Give each face one IfcFaceOuterBound.");
    require(distinct, "Make each bound an IfcPolyLoop of 3 points or more, none of them twice.");
  }

  Audit& audit_;
  std::string_view rule_;
  Entity item_;
};

}  // namespace

void checkItem(Audit& audit, std::string_view rule, Entity item) {
  ItemCheck(audit, rule, item).run();
}

}  // namespace cityshell::mvd
