#pragma once

#include <functional>
#include <span>
#include <vector>

#include "algorithms/validity/file_validity.h"
#include "kernel/geometry/triangulation.h"

namespace cityshell::validity {

/// The triangles of those faces that have any.
std::vector<Triangle> trianglesOf(const CityFile& file, std::span<const CityFile::FaceUse> faces);

/// A point inside both of two solids.
struct Clash {
  FileValidity::Address first, second;
  Vec3 place;
};

/// The overlaps, by more than `tolerance`, between those of `solids` that are of one level of
/// detail and that `matter`, which any thread may call.
std::vector<Clash> clashes(
    const CityFile& file, std::span<const FileValidity::Address> solids, double tolerance,
    const std::function<bool(CityFile::FeatureId, CityFile::FeatureId)>& matter);

/// The building, tunnel or bridge that `id` is, or is a part of.
CityFile::FeatureId wholeOf(const CityFile& file, CityFile::FeatureId id);

}  // namespace cityshell::validity
