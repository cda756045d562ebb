#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "adapters/output/citygml/geometry_writer.h"
#include "adapters/output/writing/attributes.h"
#include "kernel/base/parallel.h"

namespace cityshell::citygml {

/// What every city object starts with.
struct Feature {
  std::string_view type;  ///< "bldg:Room"
  std::string_view id;
  IdentityPtr source;                  ///< May be null.
  std::vector<Property> attributes{};  ///< Beside those of its source.
  std::string name{};                  ///< In place of its source's.
  std::string_view creationDate{};
  bool refersOnly = false;  ///< Another feature describes the same source.
};

/// What a module or a profile adds to boundary surfaces and openings. Either may be empty.
struct SurfaceExtras {
  std::function<std::vector<std::string_view>(const Surface& door)> findRooms{};
  /// Called at the end of its feature, on any thread.
  std::function<void(const Surface&, XmlWriter&)> writeExtension{};
};

/// Writes city objects and their boundary surfaces in either version. It knows nothing of
/// buildings.
class FeatureWriter {
 public:
  FeatureWriter(XmlWriter& xml, const crs::ReferenceSystem& system, Version version,
                Description description)
      : xml_(xml), geometry_(xml, system, version), version_(version), description_(description) {}

  XmlWriter& xml() { return xml_; }
  GeometryWriter& geometry() { return geometry_; }
  [[nodiscard]] Version version() const { return version_; }

  /// `feature` as the value of `property`. `content` writes what its own type adds.
  void feature(std::string_view property, const Feature& feature,
               const std::function<void()>& content);

  /// Each surface of `boundary`, with its windows and doors. `module` is the prefix that they have
  /// in version 2.0: "bldg".
  void boundarySurfaces(std::string_view module, const Boundary& boundary,
                        const SurfaceExtras& extras = {});

  /// Calls `write(i, out)` for each i below `count`, on all threads. The document is as if the
  /// calls had written to this writer in turn.
  void inParallel(std::size_t count, Grain grain,
                  const std::function<void(std::size_t, FeatureWriter&)>& write);

 private:
  void genericAttributes(const Feature& feature, Description description);
  void genericAttribute(const Property& property, std::string_view wrapper);
  void genericSet(const PropertySet& set);

  XmlWriter& xml_;
  GeometryWriter geometry_;
  Version version_;
  Description description_;
};

/// "bldg:lod3Solid"
std::string lodProperty(std::string_view module, int lod, std::string_view geometry);

}  // namespace cityshell::citygml
