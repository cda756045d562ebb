#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "algorithms/validity/plateau_rules.h"

namespace cityshell::validity {
namespace {

using Feature = CityFile::Feature;
using FeatureId = CityFile::FeatureId;
using Texts = std::vector<std::string_view>;

// Codes of DataQualityAttribute_geometrySrcDesc.
constexpr std::string_view kPublicSurvey = "000";
constexpr std::string_view kNotMade = "999";

/// An attribute that each feature of a type must have.
struct Required {
  std::string_view type, attribute;
};

constexpr auto kRequired = std::to_array<Required>({{"Building", "city"},
                                                    {"Room", "class"},
                                                    {"Room", "function"},
                                                    {"Room", "creationDate"},
                                                    {"Tunnel", "class"},
                                                    {"Tunnel", "function"}});

/// Attributes that refine another, and so need it.
struct Refinement {
  std::string_view finer, coarser;
  const char* rule;
};

constexpr auto kRefinements =
    std::to_array<Refinement>({{"majorUsage2", "majorUsage", "L-bldg-04"},
                               {"detailedUsage2", "detailedUsage", "L-bldg-05"},
                               {"detailedUsage3", "detailedUsage2", "L-bldg-05"}});

bool isOnly(const Texts& texts, std::string_view code) {
  return std::ranges::all_of(texts, [&](std::string_view text) { return text == code; });
}

/// As in "13106-bldg-42".
bool isBuildingId(std::string_view text, std::string_view prefix) {
  const std::string form = fmt::format("99999-{}-", prefix);
  return text.size() > form.size() &&
         hasForm(text, form + std::string(text.size() - form.size(), '9'));
}

/// Whether two codes are the same, or are those of a designated city, such as 14100, and of what
/// may be one of its wards, such as 14103.
bool isSameCity(std::string_view one, std::string_view other) {
  const auto holds = [](std::string_view city, std::string_view ward) {
    return hasForm(city, "99190") && city.substr(0, 3) == ward.substr(0, 3);
  };
  return one == other || holds(one, other) || holds(other, one);
}

/// The least lodType under which `feature` may have geometry at `lod` (tables 4-22 and following).
/// Empty if any will do.
std::string_view leastLodType(const Feature& feature, const std::string& lod) {
  if (lod == "2") return feature.type == "BuildingInstallation" ? "2.1" : "";
  if (lod != "4") return "";
  if (feature.type.ends_with("Furniture")) return "4.2";
  if (!feature.type.starts_with("Int") || !feature.type.ends_with("Installation")) return "";
  const auto isBeamPanelOrRailing = [](std::string_view code) {
    return code == "BE_01" || code == "BE_05" || code == "BE_06";
  };
  return std::ranges::any_of(feature.texts("class"), isBeamPanelOrRailing) ? "4.2" : "4.1";
}

/// One member of the city model, with all that it holds.
class CityObjectCheck {
 public:
  CityObjectCheck(const CityFile& file, FeatureId id, FileValidity& verdict)
      : file_(file),
        id_(id),
        object_(file.features[id]),
        family_(file.family(id)),
        verdict_(verdict) {
    for (const FeatureId member : family_) {
      for (const CityFile::Geometry& geometry : file.features[member].geometries) {
        if (!geometry.lod.empty()) lods_.insert(geometry.lod);
      }
    }
  }

  void run() {
    require(id_, "creationDate");
    for (const FeatureId member : family_) checkAttributes(member);
    if (object_.type == "Building") {
      checkBuildingId("bldg");
      checkBuildingGeometry();
    } else if (object_.type == "UndergroundBuilding") {
      checkBuildingId("ubld");
    }
    // i-UR gives these two no quality attribute.
    if (object_.type != "CityObjectGroup" && object_.type != "GenericCityObject") checkQuality();
  }

 private:
  void report(const char* rule, std::string message, FeatureId feature) {
    verdict_.faults.push_back(breach(rule, std::move(message), feature));
  }

  void require(FeatureId id, std::string_view attribute) {
    if (!file_.features[id].texts(attribute).empty()) return;
    report("C05", fmt::format("it has no {}", attribute), id);
  }

  /// A building's parts may state its quality for it.
  [[nodiscard]] Texts quality(const std::string& attribute) const {
    Texts all;
    for (const FeatureId member : family_) {
      if (member != id_ && !file_.features[member].isConstruction()) continue;
      const Texts own = file_.features[member].texts(attribute);
      all.insert(all.end(), own.begin(), own.end());
    }
    return all;
  }

  void checkAttributes(FeatureId id) {
    const Feature& feature = file_.features[id];
    for (const auto& [type, attribute] : kRequired) {
      if (type == feature.type) require(id, attribute);
    }
    for (const auto& [finer, coarser, rule] : kRefinements) {
      if (feature.texts(finer).empty() || !feature.texts(coarser).empty()) continue;
      report(rule, fmt::format("it has a {} and no {}", finer, coarser), id);
    }
    constexpr std::string_view kDate = "9999-99-99";  // A time zone may follow.
    for (const std::string_view date : feature.texts("creationDate")) {
      if (hasForm(date.substr(0, kDate.size()), kDate)) continue;
      report("L02", fmt::format("its creationDate \"{}\" is not YYYY-MM-DD", date), id);
    }
  }

  void checkBuildingId(std::string_view prefix) {
    require(id_, "buildingID");
    const Texts ids = object_.texts("buildingID");
    if (ids.size() > 1) report("section 4.2.3", "it has more than one buildingID", id_);
    for (const std::string_view text : ids) {
      if (isBuildingId(text, prefix)) {
        checkCity(text);
        continue;
      }
      report(
          "section 4.2.3",
          fmt::format(R"(its buildingID "{}" is not a five-digit city code, "-{}-" and a number)",
                      text, prefix),
          id_);
    }
  }

  void checkCity(std::string_view buildingId) {
    const std::string_view code = buildingId.substr(0, buildingId.find('-'));
    const Texts cities = object_.texts("city");
    const auto agrees = [&](std::string_view city) { return isSameCity(code, city); };
    if (cities.empty() || std::ranges::any_of(cities, agrees)) return;
    report("section 4.2.3",
           fmt::format(R"(its buildingID "{}" is not of its city, {})", buildingId, cities[0]),
           id_);
  }

  void checkBuildingGeometry() {
    constexpr const char* kRule = "section 4.2.1";
    const auto has = [&](FeatureId id, std::string_view property) {
      return std::ranges::count(file_.features[id].geometries, property,
                                &CityFile::Geometry::property) > 0;
    };
    if (!has(id_, "lod0RoofEdge") && !has(id_, "lod0FootPrint")) {
      report(kRule, "it has no lod0RoofEdge or lod0FootPrint", id_);
    }
    if (!has(id_, "lod1Solid")) report(kRule, "it has no lod1Solid", id_);
    for (const FeatureId member : family_) {
      for (const char* property : {"lod1MultiSurface", "lod2MultiSurface", "lod3MultiSurface"}) {
        if (!file_.features[member].isConstruction() || !has(member, property)) continue;
        report(kRule, fmt::format("it has a {}, where only a solid is allowed", property), member);
      }
    }
  }

  void checkQuality() {
    const auto isStated = [&](const std::string& lod) {
      return !quality("geometrySrcDescLod" + lod).empty();
    };
    if (!lods_.empty() && !isStated("1") && std::ranges::none_of(lods_, isStated)) {
      report("C07", "it has no DataQualityAttribute that names the source of its geometry", id_);
      return;
    }
    for (const std::string& lod : lods_) checkSource(lod);
    const auto isLod1Solid = [](const CityFile::Geometry& g) {
      return g.lod == "1" && g.isSolid();
    };
    if (object_.isConstruction() && std::ranges::any_of(object_.geometries, isLod1Solid) &&
        quality("lod1HeightType").empty()) {
      report("C05", "it has no lod1HeightType", id_);
    }
    if (object_.isConstruction()) checkLodTypes();
  }

  void checkSource(const std::string& lod) {
    const Texts sources = quality("geometrySrcDescLod" + lod);
    if (isOnly(sources, kNotMade)) {
      report("C07",
             fmt::format("it has LOD{0} geometry, and {1}geometrySrcDescLod{0}{2}", lod,
                         sources.empty() ? "no " : "its ", sources.empty() ? "" : " says not made"),
             id_);
    } else if (isOnly(sources, kPublicSurvey)) {
      for (const char* attribute : {"srcScaleLod", "publicSurveySrcDescLod"}) {
        if (!quality(attribute + lod).empty()) continue;
        report("C08",
               fmt::format("its LOD{0} is a public survey, and it has no {1}{0}", lod, attribute),
               id_);
      }
    }
  }

  void checkLodTypes() {
    std::map<std::string, std::string_view> finest;  // By level.
    for (const std::string_view type : quality("lodType")) {
      std::string_view& own = finest[std::string(type.substr(0, 1))];
      own = std::max(own, type);
    }
    for (const auto& [lod, type] : finest) {
      if (lods_.contains(lod)) {
        checkContent(lod, type);
      } else {
        report("C04", fmt::format("its lodType is {}, and it has no such geometry", type), id_);
      }
    }
    // Published files often name only the highest. Tunnels have no types below LOD4.
    const std::string highest = lods_.empty() ? "" : *lods_.rbegin();
    const bool isTyped =
        object_.type == "Building" ? highest >= "2" : object_.type == "Tunnel" && highest == "4";
    if (isTyped && !finest.contains(highest)) {
      report("C05", fmt::format("it has no lodType for its LOD{}", highest), id_);
    }
  }

  void checkContent(const std::string& lod, std::string_view type) {
    for (const FeatureId member : family_) {
      const Feature& feature = file_.features[member];
      const std::string_view least = leastLodType(feature, lod);
      const bool isDrawn =
          std::ranges::count(feature.geometries, lod, &CityFile::Geometry::lod) > 0 ||
          !file_.boundary(member, lod).empty();
      if (type >= least || !isDrawn) continue;
      report("C04", fmt::format("it needs lodType {}, and {} has {}", least, object_.id, type),
             member);
    }
  }

  const CityFile& file_;
  FeatureId id_;
  const Feature& object_;
  std::vector<FeatureId> family_;
  std::set<std::string> lods_;  ///< At which any of the family has polygons.
  FileValidity& verdict_;
};

}  // namespace

void addPlateauAttributeFaults(const CityFile& file, FeatureId id, FileValidity& verdict) {
  CityObjectCheck(file, id, verdict).run();
}

}  // namespace cityshell::validity
