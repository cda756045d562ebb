// MLIT, IDM and MVD for linking BIM with 3D city models, edition 2.0, chapters 5 and 6.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "adapters/input/ifc/map_conversion.h"
#include "adapters/input/mvd/element_rules.h"
#include "adapters/input/mvd/project_rules.h"
#include "adapters/input/mvd/views.h"
#include "adapters/input/step/ascii.h"

namespace cityshell::mvd {
namespace {

using step::Entity;

constexpr ProjectRules kProjectRules{.schema = "section 5.1",
                                     .project = "bSJ-MVDC0001",
                                     .context = "bSJ-MVDC0006",
                                     .units = "bSJ-MVDC0004",
                                     .globalId = "bSJ-MVDC0008",
                                     .ownerHistory = "bSJ-MVDC0010",
                                     .siteInProject = "bSJ-MVDC0012",
                                     .buildingInSite = "bSJ-MVDC0014",
                                     .storeyInBuilding = "bSJ-MVDC0015",
                                     .containment = "bSJ-MVDC0016"};

constexpr unsigned kExtrusions = kRectangle | kCircle | kEllipse | kOutline;
constexpr unsigned kSolids = kExtrusions | kBrep;
constexpr unsigned kFillers = kSolids | kOutlineWithVoids | kSurfaces;
constexpr unsigned kWalls = kRectangle | kOutline | kClipping | kBrep;

constexpr auto kClasses = std::to_array<ElementRules>({
    {"IfcSpace", "bSJ-MVDC0090", "bSJ-MVDC0091", "bSJ-MVDC0092",
     kWalls | kOutlineWithVoids | kBrepWithVoids},
    {"IfcWall", "bSJ-MVDC0102", "bSJ-MVDC0103", "bSJ-MVDC0104", kWalls},
    {"IfcCurtainWall", "bSJ-MVDC0105", "bSJ-MVDC0106", "bSJ-MVDC0107", kSolids},
    {"IfcWindow", "bSJ-MVDC0108", "bSJ-MVDC0109", "bSJ-MVDC0110", kFillers},
    {"IfcDoor", "bSJ-MVDC0111", "bSJ-MVDC0112", "bSJ-MVDC0113", kFillers},
    {"IfcSlab", "bSJ-MVDC0114", "bSJ-MVDC0115", "bSJ-MVDC0116", kExtrusions},
    {"IfcColumn", "bSJ-MVDC0117", "bSJ-MVDC0118", "bSJ-MVDC0119", kExtrusions},
    {"IfcOpeningElement", "bSJ-MVDC0120", "bSJ-MVDC0121", "bSJ-MVDC0122", kSolids},
    {"IfcBuildingElementProxy", "bSJ-MVDC0024", "bSJ-MVDC0025", "bSJ-MVDC0026", kSolids},
    {"IfcStair", "bSJ-MVDC0130", "bSJ-MVDC0131", "bSJ-MVDC0132", kSolids},
    {"IfcStairFlight", "bSJ-MVDC0130", "bSJ-MVDC0131", "bSJ-MVDC0132", kSolids},
    {"IfcRoof", "bSJ-MVDC0139", "bSJ-MVDC0140", "bSJ-MVDC0141", kSolids},
    {"IfcTransportElement", "bSJ-MVDC0142", "bSJ-MVDC0143", "bSJ-MVDC0144",
     kBrep | kBrepWithVoids | kSurfaces},
    {"IfcCovering", "bSJ-MVDC0145", "bSJ-MVDC0146", "bSJ-MVDC0147", kExtrusions},
    {"IfcRamp", "bSJ-MVDC0148", "bSJ-MVDC0149", "bSJ-MVDC0150", kSolids},
    {"IfcRampFlight", "bSJ-MVDC0148", "bSJ-MVDC0149", "bSJ-MVDC0150", kSolids},
});

void checkUnits(Audit& audit) {
  constexpr std::string_view kRule = "bSJ-MVDC0005";
  for (const char* type : {"LENGTHUNIT", "AREAUNIT", "VOLUMEUNIT"}) {
    const Entity unit = findUnit(audit.file(), type);
    const step::Value prefix = unit["Prefix"];
    const bool metric =
        unit.is("IfcSIUnit") && (!prefix || prefix.isItem("MILLI") || prefix.isItem("CENTI"));
    if (!unit || metric) continue;
    audit.error(kRule, unit, fmt::format("Base the {} on m, cm or mm, as an IfcSIUnit.", type));
  }
  const Entity angle = findUnit(audit.file(), "PLANEANGLEUNIT");
  if (angle && !angle["Name"].isItem("RADIAN") &&
      !step::equalIgnoringCase(angle["Name"].textOrEmpty(), "DEGREE")) {
    audit.error(kRule, angle, "Use RADIAN or DEGREE for angles.");
  }
}

/// Zones 1 to 19 of the Japan Plane Rectangular system, on JGD2011.
bool isJapaneseZone(std::string_view crs) {
  return crs.size() == 9 && crs >= "EPSG:6669" && crs <= "EPSG:6687" && step::isDigit(crs.back());
}

void checkPosition(Audit& audit) {
  constexpr std::string_view kRule = "bSJ-MVDC0095";
  const Entity project = ifc::findProject(audit.file());
  const ifc::Attributes& stated = audit.part().model.project->attributes;
  if (!stated.contains("MapConversion.Eastings")) {
    audit.error(kRule, project,
                "Give the project a position: ePset_MapConversion and ePset_ProjectedCRS.");
    return;
  }
  const std::string_view crs = ifc::textOf(stated, "ProjectedCRS.Name");
  if (!isJapaneseZone(crs)) {
    audit.error(kRule, project,
                fmt::format("Name a zone of the Japan Plane Rectangular system, EPSG:6669 to "
                            "EPSG:6687, as the projected CRS; it is '{}'.",
                            crs));
  }
  for (const char* field :
       {"ProjectedCRS.Description", "ProjectedCRS.GeodeticDatum", "ProjectedCRS.VerticalDatum"}) {
    if (!stated.contains(field)) audit.error(kRule, project, fmt::format("State {}.", field));
  }
  Diagnostics reported;
  const auto conversion = ifc::findMapConversion(*audit.part().source, reported);
  for (const std::string& field : conversion->omitted) {
    audit.error(kRule, project, fmt::format("State MapConversion.{}.", field));
  }
  for (const Diagnostic& doubt : audit.positionDoubts()) {
    audit.error(kRule, project, "Correct the map conversion: " + doubt.message);
  }
}

void checkSpace(Audit& audit, Entity space, const Element& element) {
  if (lacks(space, "LongName")) {
    audit.error("bSJ-MVDC0093", space, "Give the space a LongName that people know the room by.");
  }
  const std::vector<Entity> items = bodyItemsOf(space);
  const auto isBrep = [](Entity item) { return item.is("IfcManifoldSolidBrep"); };
  if (std::any_of(items.begin(), items.end(), isBrep) &&
      representationsOf(space, "FootPrint").empty()) {
    audit.error("bSJ-MVDC0092", space, "Add a FootPrint, which a space with a B-rep body needs.");
  }
  if (element.grossArea) {
    audit.warning("section 5.3", space, "Leave out gross areas: each IfcSpace becomes a room.");
  }
}

void checkRelations(Audit& audit) {
  const ifc::Part& part = audit.part();
  for (const ElementId id : part.products.ids()) {
    const Entity product = part.products[id];
    const Element& element = part.model.elements[id];
    if (product.is("IfcSpace")) checkSpace(audit, product, element);
    if (product.is("IfcBuildingStorey") && lacks(product, "Elevation")) {
      audit.warning("bSJ-MVDC0023", product, "State the storey's Elevation.");
    }
    if (product.is("IfcOpeningElement") && !element.host) {
      audit.error("bSJ-MVDC0120", product, "Relate it to its host, by IfcRelVoidsElement.");
    }
    const bool isFiller = product.is("IfcWindow") || product.is("IfcDoor");
    if (isFiller && !element.fills && !element.whole) {
      audit.warning(product.is("IfcWindow") ? "bSJ-MVDC0108" : "bSJ-MVDC0111", product,
                    "Set it in an opening, by IfcRelFillsElement: the city model takes its shape "
                    "from the opening.");
    }
  }
}

}  // namespace

std::vector<Finding> checkPlateau(const step::File& file) {
  Audit audit(file, "section 5.2");
  checkProject(audit, kProjectRules);
  checkUnits(audit);
  checkPosition(audit);
  if (file.all("IfcSpace").empty()) {
    audit.warning("bSJ-MVDC0096", {}, "Export the rooms as IfcSpace: LOD4 has no others.");
  }
  checkParents(audit, "bSJ-MVDC0096", "IfcSpace", {"IfcBuildingStorey", "IfcSpace"});
  checkElements(audit, kClasses);
  checkRelations(audit);
  return std::move(audit).findings();
}

}  // namespace cityshell::mvd
