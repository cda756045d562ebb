#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cityshell/bindings.h"
#include "cityshell/element.h"

namespace cityshell::v1 {

/// Where a source lies on the earth, over what it says itself.
struct Placement {
  std::string sourceCrs{};           ///< "EPSG:N": the projected system that it is drawn on.
  std::optional<Point> origin{};     ///< Of its own frame on that map, in metres.
  std::optional<double> rotation{};  ///< Of its x axis, in degrees anticlockwise from east.
};

/// What a PLATEAU data set needs and an IFC file cannot tell.
struct Plateau {
  std::string cityCode{};               ///< Five digits, of the municipality.
  std::optional<int> buildingSerial{};  ///< Where the serials of new buildings start.
  std::string creationDate{};           ///< YYYY-MM-DD. Empty: the day of the source's export.
  /// Which building of a data set is updated: "ID" or "GLOBALID=ID", with a buildingID, a gml:id or
  /// "none". Without any, it is found by its ids and its outline.
  std::vector<std::string> updates{};
  /// Folders from which a data set gets the code lists and schemas that it uses.
  std::vector<std::filesystem::path> resources{};
  /// Write uro:ifcIntBuildingInstallationAttribute, for which the GIS Converter refuses a file.
  bool interiorIfcAttributes = false;
};

struct Options {
  std::string lod = "3,4.1";        ///< Any of 0, 1, 2, 3, 4.0, 4.1 and 4.2.
  std::string detail = "3.3";       ///< PLATEAU's size thresholds, from 3.0. 3.3 keeps everything.
  double chordTolerance = 0.004;    ///< m. How far a facet may lie from its curve.
  bool roomsEndAtCeilings = false;  ///< A suspended ceiling bounds the room below it.
  bool deriveRooms = false;         ///< Find rooms in a building that has no spaces.
  bool propertySets = true;         ///< Write property sets and quantities.
  /// Of the model: "local" or "EPSG:N". Empty: the source's map system, or else local.
  std::string crs{};
  Placement placement{};
  /// PLATEAU's profile, which adds LOD0 and LOD1 and makes EPSG:6697 the default.
  std::optional<Plateau> plateau{};
  /// Hears of each stage, and the share of it that is done, on any thread of the arena. To cancel,
  /// throw anything: `convert` stops and passes it on. The names of the stages are for people.
  std::function<void(std::string_view stage, double done)> progress{};
  /// A CSV table with the class, function and year of rooms, buildings, tunnels and bridges.
  std::filesystem::path attributes{};
  bool keepDemolished = false;  ///< Keep the elements whose status is DEMOLISH.
  /// Overrule what is found of some air. Each is a space's GlobalId, or "x,y,z" in metres in the
  /// source's own frame.
  std::vector<std::string> indoors{}, outdoors{};
  std::optional<double> ground{};  ///< Its height in that frame.
  bool boundaries = false;         ///< Split room surfaces by what lies beyond them.
  /// Add walls, slabs, columns and beams, and services as installations. Only CityGML 3.0 and
  /// CityJSON can be written of such a model.
  bool constructiveElements = false;
};

struct WriteOptions {
  int citygmlVersion = 2;          ///< Or 3.
  std::filesystem::path report{};  ///< Where to write timings, validity and diagnostics as JSON.
};

}  // namespace cityshell::v1

CITYSHELL_BINDS(Options, &Options::lod, &Options::detail, &Options::chordTolerance,
                &Options::roomsEndAtCeilings, &Options::deriveRooms, &Options::propertySets,
                &Options::crs, &Options::placement, &Options::plateau, &Options::progress,
                &Options::attributes, &Options::keepDemolished, &Options::indoors,
                &Options::outdoors, &Options::ground, &Options::boundaries);
