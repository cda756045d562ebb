#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "adapters/output/data_set/addition.h"
#include "adapters/output/data_set/options.h"
#include "adapters/output/data_set/target.h"

namespace cityshell::data_set {

/// Throws UsageError for a malformed value, or InputError for a folder that is not there.
void checkUsage(const Options& options);

/// A PLATEAU data set that is being added to. Whoever else opens it waits until this is destroyed,
/// and nothing changes before `commit`. Every function throws InputError or OutputError.
///
/// None runs parallel work: a thread that waited for it could take up another conversion into the
/// same data set, and then wait for its own lock.
class DataSet {
 public:
  explicit DataSet(const Target& target);
  ~DataSet();

  /// Keeps the features that each project of a batch made, by their ids, from all other projects.
  /// Returns those projects whose features are all there.
  std::set<std::string> reserve(const std::map<std::string, std::vector<std::string>>& projects);

  /// After an InputError or a UsageError, it is as it was.
  Placing add(const Parcel& parcel, const Request& request);

  /// Adds the parcels' own code lists, the lists and schemas from `resources`, and the metadata.
  Diagnostics complete(const std::string& cityCode, const std::vector<std::string>& resources);

  /// Each file appears whole. Those that gain come first, so that a kill may leave a building that
  /// changes mesh in both files, but never in neither. This ends all use of the object.
  void commit();

 private:
  std::unique_ptr<Catalogue> catalogue_;
  std::map<std::filesystem::path, std::string> codeLists_, attachments_;
};

}  // namespace cityshell::data_set
