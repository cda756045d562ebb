#pragma once

#include "adapters/output/scene/scene.h"
#include "kernel/model/city_file.h"

namespace cityshell::scene {

/// Fills an empty scene with anyone's model, which must outlive it. It gets a level for each level
/// of detail of the model's constructions, and a feature that lacks one is shown at its next lower.
/// Polygons that cannot be drawn are diagnostics. \pre The model is in the scene's coordinates.
void addFile(const CityFile& file, Scene& scene, Diagnostics& diagnostics);

}  // namespace cityshell::scene
