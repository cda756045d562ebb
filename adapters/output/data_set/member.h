#pragma once

#include <bitset>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "adapters/output/data_set/ids.h"
#include "kernel/geometry/polygon.h"

namespace cityshell::data_set {

/// Which of LOD0 to LOD4.
using Levels = std::bitset<5>;

/// "3,4"
std::string listOf(Levels levels);

/// The level of a property such as lod3Solid. Of any other element, none.
Levels levelOf(Node element);
Levels levelsIn(Node top);

// The generic attributes by which a later run knows what an earlier one wrote.

inline constexpr std::string_view kGlobalId = "ifcGlobalId";
/// On a published building: the levels that were added to it.
inline constexpr std::string_view kAddedLevels = "lodsFromIfc";
/// On a published building: how many of its ifcBuildingAttributes, from the first, are its own.
inline constexpr std::string_view kOwnIfcAttributes = "publishedIfcAttributes";
/// On a site object: the gml:id of the first building or tunnel of each project that has it, with
/// spaces between.
inline constexpr std::string_view kConvertedWith = "convertedWith";

/// The name of a gen:stringAttribute. Of any other element, nothing.
std::string_view genericNameOf(Node element);
/// \pre Neither needs escaping.
std::string genericAttribute(std::string_view name, std::string_view value);

/// What is known of a child of a CityModel without reading it again.
struct Member {
  std::string type{};  ///< "Building", "Appearance", "Envelope", "name"
  bool isFeature = false;
  std::string id{}, name{}, buildingId{}, creationDate{};
  std::optional<std::string> guid{};  ///< If any of it comes from an IFC file.
  std::optional<Levels> addedLevels{};
  std::set<std::string> convertedWith{};
  Levels levels{};
  Box box{};           ///< Longitude, latitude and height.
  IdSet featureIds{};  ///< Its own and its parts', less the surfaces', which follow from these.
  IdSet elements{};    ///< The GlobalIds of its parts.

  /// Whether another program made it, whatever has been added since.
  [[nodiscard]] bool isPublished() const { return !guid || addedLevels; }
  /// "13101-bldg-5", or else its gml:id.
  [[nodiscard]] const std::string& label() const { return buildingId.empty() ? id : buildingId; }
};

Member describe(Node child);

/// The polygons that a feature has at any of `levels`, in longitude, latitude and height.
std::vector<Polygon> polygonsOf(Node feature, Levels levels);

/// The numbers in an element's text.
std::vector<double> numbersOf(Node element);

}  // namespace cityshell::data_set
