#pragma once

#include <string>
#include <vector>

namespace cityshell::data_set {

/// How a conversion joins a PLATEAU data set.
struct Options {
  /// Which building is updated: "ID" or "GLOBALID=ID". ID is a buildingID, a gml:id or "none".
  std::vector<std::string> updates{};
  std::vector<std::string> resources{};  ///< Folders that hold MLIT's code lists and schemas.
  /// The output is the parcel that would be added, so that a batch can add all in order.
  bool writesParcel = false;
};

}  // namespace cityshell::data_set
