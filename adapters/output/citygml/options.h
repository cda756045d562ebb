#pragma once

#include <optional>
#include <string>

namespace cityshell::citygml {

enum class Version { Two, Three };

/// What a PLATEAU data set needs and an IFC file cannot tell.
struct PlateauOptions {
  std::string cityCode;  ///< Five digits, of the municipality or ward.
  /// The number in the first building's id; the others follow on. Without it they count from 1.
  std::optional<int> firstSerial{};
  /// YYYY-MM-DD. If empty, the day on which the source was exported, so that runs repeat.
  std::string creationDate{};
  int lod3Detail = 3;  ///< The x of the LOD3.x that the model was made to.
  /// Write uro:ifcIntBuildingInstallationAttribute, for which the GIS Converter refuses a file.
  bool interiorIfcAttributes = false;
};

struct Options {
  Version version = Version::Two;
  std::optional<PlateauOptions> plateau{};  ///< Version 2.0 with i-UR 3.2, by PLATEAU's rules.
};

}  // namespace cityshell::citygml
