#include "adapters/output/data_set/grafting.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <span>

namespace cityshell::data_set {
namespace {

using Names = std::span<const std::string_view>;

// clang-format off
/// The properties that every city object starts with. They share a place in any order below.
constexpr auto kCommon = std::to_array<std::string_view>({
    "metaDataProperty", "description", "name", "location", "creationDate", "terminationDate",
    "externalReference", "generalizesTo", "relativeToTerrain", "relativeToWater", "appearance",
    "stringAttribute", "intAttribute", "doubleAttribute", "dateAttribute", "uriAttribute",
    "measureAttribute", "genericAttributeSet"});

/// The sequence in building.xsd.
constexpr auto kBuildingOrder = std::to_array<std::string_view>({
    "class", "function", "usage", "yearOfConstruction", "yearOfDemolition", "roofType",
    "measuredHeight", "storeysAboveGround", "storeysBelowGround", "storeyHeightsAboveGround",
    "storeyHeightsBelowGround", "lod0FootPrint", "lod0RoofEdge",
    "lod1Solid", "lod1MultiSurface", "lod1TerrainIntersection",
    "lod2Solid", "lod2MultiSurface", "lod2MultiCurve", "lod2TerrainIntersection",
    "outerBuildingInstallation", "interiorBuildingInstallation", "boundedBy",
    "lod3Solid", "lod3MultiSurface", "lod3MultiCurve", "lod3TerrainIntersection",
    "lod4Solid", "lod4MultiSurface", "lod4MultiCurve", "lod4TerrainIntersection",
    "interiorRoom", "consistsOfBuildingPart", "address"});

/// The sequence of uro:DataQualityAttribute, as far as it is added to.
constexpr auto kQualityOrder = std::to_array<std::string_view>({
    "geometrySrcDescLod0", "geometrySrcDescLod1", "geometrySrcDescLod2", "geometrySrcDescLod3",
    "geometrySrcDescLod4", "thematicSrcDesc", "appearanceSrcDescLod0", "appearanceSrcDescLod1",
    "appearanceSrcDescLod2", "appearanceSrcDescLod3", "appearanceSrcDescLod4", "lodType"});
// clang-format on

constexpr Levels kFineLevels = 0b11000;
constexpr const char* kNotMade = "999";

bool isEnvelope(Node property) { return nameOf(valueOf(property)) == "Envelope"; }

/// What is not in `order` extends it, and comes last.
std::ptrdiff_t rankOf(Node property, Names order) {
  const bool isCommon = std::ranges::count(kCommon, nameOf(property)) > 0 || isEnvelope(property);
  return isCommon ? 0 : 1 + (std::ranges::find(order, nameOf(property)) - order.begin());
}

/// Where a property of `rank` goes in `parent`. \pre It has an end tag.
std::size_t placeFor(const XmlText& xml, Node parent, std::ptrdiff_t rank, Names order) {
  const std::vector<Node> children = childrenOf(parent);
  if (children.empty()) return xml.contentEnd(parent);
  const auto last = std::find_if(children.rbegin(), children.rend(),
                                 [&](Node child) { return rankOf(child, order) <= rank; });
  return last == children.rend() ? xml.rangeOf(children.front()).begin : xml.rangeOf(*last).end;
}

Levels ownLevelsOf(const Member& published) {
  return published.levels & ~published.addedLevels.value_or(Levels());
}

bool isIfcAttribute(Node property) { return nameOf(property) == "ifcBuildingAttribute"; }

bool tellsOfIfc(Node property) {
  const std::string_view name = genericNameOf(property);
  return name == kGlobalId || name == "ifcClass" || name == kAddedLevels ||
         name == kOwnIfcAttributes || isIfcAttribute(property);
}

Node genericOf(Node feature, std::string_view name) {
  return feature.find_child([&](Node child) { return genericNameOf(child) == name; });
}

/// Erases what an earlier graft told of its IFC. Returns how many ifcBuildingAttributes stay.
std::ptrdiff_t eraseIfcFacts(XmlText& host) {
  const Node building = valueOf(host.root());
  const std::vector<Node> properties = childrenOf(building);
  const std::ptrdiff_t own = genericOf(building, kAddedLevels)
                                 ? valueOf(genericOf(building, kOwnIfcAttributes)).text().as_int()
                                 : std::ranges::count_if(properties, isIfcAttribute);
  std::ptrdiff_t seen = 0;
  for (const Node property : properties) {
    if (isIfcAttribute(property) ? ++seen > own : tellsOfIfc(property)) host.erase(property);
  }
  return own;
}

/// Whether a quality item speaks of one of `levels`: geometrySrcDescLod3, or a lodType of 3.1.
bool speaksOf(Node item, Levels levels) {
  const std::string_view name = nameOf(item);
  const std::string_view digit =
      name == "lodType" ? textOf(item).substr(0, 1) : name.substr(name.size() - 1);
  return !digit.empty() && listOf(levels).find(digit) != std::string::npos;
}

bool isGeometrySource(Node item) { return nameOf(item).starts_with("geometrySrcDescLod"); }

Node qualityOf(Node building) {
  return valueOf(
      building.find_child([](Node child) { return nameOf(child) == "bldgDataQualityAttribute"; }));
}

/// Erases what the quality attribute says of the levels `brought` and `displaced`. `withdrawn` are
/// levels of an earlier graft that are no longer there.
void eraseSources(XmlText& host, Levels brought, Levels displaced, Levels withdrawn) {
  walk(qualityOf(valueOf(host.root())), [&](Node item) {
    const bool isOurKind = isGeometrySource(item) || nameOf(item) == "lodType";
    if (isGeometrySource(item) && speaksOf(item, withdrawn)) {
      host.setText(item, kNotMade);
    } else if (speaksOf(item, isOurKind ? brought | withdrawn : displaced)) {
      host.erase(item);
    }
    return true;
  });
}

class Graft {
 public:
  Graft(std::string published, const XmlText& newcomer, const Fit& fit)
      : host_(std::move(published)), newcomer_(newcomer), fit_(fit) {}

  void addProperties(Levels brought) {
    const Node building = valueOf(host_.root());
    const std::size_t place = placeFor(host_, building, 0, {});
    if (const std::ptrdiff_t own = eraseIfcFacts(host_); own > 0) {
      host_.insert(place, fit_(genericAttribute(kOwnIfcAttributes, std::to_string(own))));
    }
    host_.insert(place, fit_(genericAttribute(kAddedLevels, listOf(brought))));
    for (const Node property : childrenOf(valueOf(newcomer_.root()))) {
      if (tellsOfIfc(property) || levelsIn(property).any())
        copy(property, building, kBuildingOrder);
    }
  }

  void addSources(Levels brought, Levels displaced, Levels withdrawn) {
    const Node quality = qualityOf(valueOf(host_.root()));
    if (!valueOf(quality)) return;
    eraseSources(host_, brought, displaced, withdrawn);
    for (const Node item : childrenOf(qualityOf(valueOf(newcomer_.root())))) {
      const bool isStated = quality.find_child(
          [&](Node old) { return nameOf(old) == nameOf(item) && textOf(old) == textOf(item); });
      const bool isNeeded =
          nameOf(item) == "thematicSrcDesc"
              ? !isStated
              : (isGeometrySource(item) || nameOf(item) == "lodType") && speaksOf(item, brought);
      if (isNeeded) copy(item, quality, kQualityOrder);
    }
  }

  [[nodiscard]] std::string result() const { return host_.edited(); }

 private:
  void copy(Node property, Node parent, Names order) {
    const auto [place, isNew] = places_.try_emplace({parent, rankOf(property, order)});
    if (isNew) place->second = placeFor(host_, parent, place->first.second, order);
    host_.insert(place->second, fit_(newcomer_.markupOf(property)));
  }

  XmlText host_;
  const XmlText& newcomer_;
  const Fit& fit_;
  std::map<std::pair<Node, std::ptrdiff_t>, std::size_t> places_;  ///< By parent and rank.
};

}  // namespace

Levels levelsBrought(const Member& newcomer, const Member& published) {
  return newcomer.levels & (kFineLevels | ~ownLevelsOf(published));
}

Levels levelsDisplaced(const Member& newcomer, const Member& published) {
  return levelsBrought(newcomer, published) & ownLevelsOf(published);
}

std::string withoutLevels(std::string markup, Levels levels) {
  XmlText xml(std::move(markup));
  const Node feature = valueOf(xml.root());
  walk(feature, [&](Node node) {
    const Levels held = levelsIn(node);
    if ((held & levels).none()) return false;
    if (node == feature || (held & ~levels).any()) return true;
    xml.erase(node);
    return false;
  });
  return xml.edited();
}

std::string withoutAppearances(std::string markup, const IdSet& ids) {
  XmlText xml(std::move(markup));
  const auto isSpent = [&](Node top) {
    bool hasGone = false;
    bool hasOther = false;
    walk(top, [&](Node node) {
      if (nameOf(node) == "target") (ids.contains(linkOf(node)) ? hasGone : hasOther) = true;
      return true;
    });
    return hasGone && !hasOther;
  };
  walk(xml.root(), [&](Node node) {
    const bool mayGo = nameOf(node) == "target" || nameOf(node) == "surfaceDataMember" ||
                       nameOf(valueOf(node)) == "Appearance";
    if (!mayGo || !isSpent(node)) return true;
    xml.erase(node);
    return false;
  });
  return xml.edited();
}

std::string grafted(std::string published, std::string newcomer, const Fit& fit) {
  const XmlText before(published);
  const Member old = describe(before.root());
  const Member fresh = describe(XmlText(newcomer).root());
  const Levels brought = levelsBrought(fresh, old);
  const Levels earlier = old.addedLevels.value_or(Levels());
  if (valueOf(before.root()).find_child(isEnvelope))
    published = enclosing(published, fresh.box, true);
  const XmlText scion(withoutLevels(std::move(newcomer), ~brought));
  Graft graft(withoutLevels(std::move(published), brought | earlier), scion, fit);
  graft.addProperties(brought);
  graft.addSources(brought, levelsDisplaced(fresh, old), earlier & ~brought);
  return graft.result();
}

std::string ungrafted(std::string published) {
  const Levels added = describe(XmlText(published).root()).addedLevels.value_or(Levels());
  XmlText host(withoutLevels(std::move(published), added));
  eraseIfcFacts(host);
  eraseSources(host, {}, {}, added);
  return host.edited();
}

std::string enclosing(std::string markup, const Box& box, bool onlyOutward) {
  XmlText xml(std::move(markup));
  for (const bool isLower : {true, false}) {
    const Node corner = firstBelow(xml.root(), isLower ? "lowerCorner" : "upperCorner");
    const std::vector<double> old = numbersOf(corner);
    if (old.size() != 3) continue;
    const Vec3 wanted = isLower ? box.min : box.max;
    std::vector<double> moved{wanted.y, wanted.x, wanted.z};
    for (std::size_t i = 0; onlyOutward && i < old.size(); ++i) {
      moved[i] = isLower ? std::min(moved[i], old[i]) : std::max(moved[i], old[i]);
    }
    if (moved != old) xml.setText(corner, fmt::format("{} {} {}", moved[0], moved[1], moved[2]));
  }
  return xml.edited();
}

std::string withAttribute(std::string markup, std::string_view name, std::string_view value) {
  XmlText xml(std::move(markup));
  const Node feature = valueOf(xml.root());
  if (const Node old = valueOf(genericOf(feature, name))) {
    xml.setText(old, std::string(value));
  } else {
    xml.insert(placeFor(xml, feature, 0, {}), genericAttribute(name, value));
  }
  return xml.edited();
}

}  // namespace cityshell::data_set
