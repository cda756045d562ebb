#pragma once

#include <set>
#include <string>
#include <vector>

#include "kernel/model/city_file.h"

namespace cityshell::accuracy {

/// The outside of a model at one level of detail.
struct ModelLevel {
  std::string lod;
  std::set<CityFile::FaceId> shell;  ///< Of its constructions; or of all, if it has none.
  std::set<CityFile::FaceId> rest;   ///< Installations and whatever else stands outdoors.
};

/// From LOD1 up, coarsest first.
std::vector<ModelLevel> levelsOf(const CityFile& model);

}  // namespace cityshell::accuracy
