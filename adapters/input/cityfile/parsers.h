#pragma once

#include <string>
#include <string_view>

#include "kernel/geometry/transform.h"
#include "kernel/model/city_file.h"

namespace cityshell::cityfile {

/// The attribute in which a feature names its source element.
inline constexpr std::string_view kGuidAttribute = "ifcGlobalId";

/// Links and templates may repeat geometry many times. More points than this for each byte of the
/// file would take memory out of all proportion.
inline constexpr std::size_t kPointsPerByte = 100;

/// Makes a face of a template into one of an instance. A mirror leaves it facing out.
inline void placeInstance(CityFile::Face& face, const Transform& transform, Vec3 anchor) {
  for (Ring& ring : face.polygon.rings) {
    for (Vec3& point : ring) point = transform.point(point);
  }
  if (transform.determinant() < 0) face.polygon = reversed(face.polygon);
  face.anchor = anchor;
}

CityFile parseCityGml(std::string_view text, const std::string& name);
CityFile parseCityJson(std::string_view text, const std::string& name);

}  // namespace cityshell::cityfile
