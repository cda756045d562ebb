#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "adapters/output/citygml/options.h"
#include "adapters/output/data_set/parcel.h"
#include "kernel/base/diagnostic.h"

namespace cityshell::data_set {

class Catalogue;

/// A project's terms of entry.
struct Request {
  citygml::PlateauOptions plateau{};
  std::vector<std::string> updates{};  ///< As in `Options`.
  std::string project{};  ///< Its name in a batch, where no two projects are the same building.
};

/// Where a project went.
struct Placing {
  std::vector<std::string> ids{};              ///< Of its buildings and tunnels.
  std::vector<std::filesystem::path> files{};  ///< Those of these come first.
  Diagnostics diagnostics{};
};

/// All codes of a placing's diagnostics start so.
inline constexpr std::string_view kPlacingCodes = "data-set-";

/// Puts a parcel in the place of what it supersedes, or else beside it. After an InputError or a
/// UsageError the catalogue is as it was.
Placing add(const Parcel& parcel, const Request& request, Catalogue& catalogue);

}  // namespace cityshell::data_set
