#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "cityshell/building.h"
#include "cityshell/infrastructure.h"
#include "cityshell/options.h"
#include "cityshell/source.h"

namespace cityshell::v1 {

struct Written {
  std::vector<std::filesystem::path> files{};
  Diagnostics diagnostics{};  ///< The model's, what the format could not hold, and where it went.
};

/// A city model. It is immutable and keeps its source alive. Copies share it, and any number of
/// threads may use them at once.
class CITYSHELL_EXPORT Model {
 public:
  Model(const Model&) = default;
  Model& operator=(const Model&) = default;

  /// "local" or "EPSG:N".
  [[nodiscard]] const std::string& crs() const;
  /// Their points are in that system and its units, east first, and rounded as they are written.
  [[nodiscard]] const std::vector<Building>& buildings() const;
  [[nodiscard]] const std::vector<Tunnel>& tunnels() const;
  [[nodiscard]] const std::vector<Bridge>& bridges() const;
  /// Each has polygons of its own, also where a file shares one shape among many.
  [[nodiscard]] const std::vector<SiteObject>& siteObjects() const;
  /// What was assumed, repaired or lost, in any shape that the source had built by then.
  [[nodiscard]] const Diagnostics& diagnostics() const;

  /// The attributes of any element of the model or its source, under the names that they are
  /// written with: "ifcLongName", "measuredHeight". Empty if there is no such element. Of several
  /// with one guid, class and name, the first is taken.
  [[nodiscard]] Properties attributes(const Element& element) const;
  /// Likewise, its property sets and sets of quantities by name, with those of its type.
  [[nodiscard]] std::map<std::string, Properties> propertySets(const Element& element) const;

  /// Writes all of the model in the format that the ending of
  /// `path` names: ".gml", ".city.json" or any other of the command line. A PLATEAU model is added
  /// to the data set or the published file at `path`; many may be at once. Throws UsageError,
  /// OutputError, or InputError if it cannot be added, and then leaves existing files as they were.
  Written write(const std::filesystem::path& path, const WriteOptions& options = {}) const;

 private:
  friend struct Access;
  struct State;
  explicit Model(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

/// Derives the city model of `source`, and validates its solids. The result is the same on any
/// number of threads. Throws UsageError, or InputError if there is nothing to convert or the model
/// cannot be placed.
CITYSHELL_EXPORT Model convert(const Source& source, const Options& options = {});

/// The table for `Options::attributes`, as CSV in UTF-8, filled with what is known or guessed.
CITYSHELL_EXPORT std::string attributeTable(const Source& source);

}  // namespace cityshell::v1
