#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "adapters/output/scene/materials.h"
#include "adapters/output/writing/document.h"
#include "adapters/output/writing/json_writer.h"
#include "kernel/geometry/triangulation.h"

// A city model as coloured triangles, for the formats that are made to be looked at.

namespace cityshell::scene {

/// Decimals of a coordinate in metres. One more than the model's, since degrees and feet have other
/// steps.
inline constexpr int kDecimals = 5;

/// A boundary surface, window or door; or all of a feature that has no such surfaces.
struct Patch {
  std::string id;            ///< As in CityGML.
  std::size_t material = 0;  ///< In kMaterials.
  IdentityPtr source{};      ///< May be null.
  std::vector<Vec3> vertices{};
  std::vector<Corners> triangles{};  ///< Never empty. Those of a room face into it.
};

enum class Layer { Shell, Outdoors, Rooms, Indoors, Lining, Site };

/// One geometry of a feature.
struct Part {
  std::string id;
  std::string_view type;  ///< As in CityJSON.
  IdentityPtr source;     ///< May be null.
  Layer layer = Layer::Shell;
  std::vector<int> levels{};  ///< Of detail, at which it is shown.
  IdentityPtr storey{};       ///< May be null.
  std::vector<Patch> patches{};

  [[nodiscard]] bool isAt(int level) const;
};

/// In metres from `origin`, which is near enough for single precision: east, north, up.
struct Scene {
  Vec3 origin;           ///< In the document's system.
  Transform fromSystem;  ///< From that system.
  std::string crs;
  std::vector<int> levels{};  ///< Those that show anything, ascending.
  std::vector<Part> parts{};  ///< None is empty.
};

/// Throws OutputError if there is nothing to draw.
Scene sceneOf(const Document& document);

/// The members "crs", "origin" and "metresPerUnit", which lead back to the document's system.
void writePosition(const Scene& scene, JsonWriter& json);

/// The members "ifcGlobalId", "ifcClass" and "name", as far as `source` has them. It may be null.
void writeReference(const IdentityPtr& source, JsonWriter& json);

}  // namespace cityshell::scene
