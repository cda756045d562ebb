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

/// The name of a `member` of a `set` of attributes, which may be none. Each member repeats its
/// set's name, so one that is longer than any real one is left out.
inline std::string qualified(std::string_view set, std::string_view member) {
  constexpr std::size_t kLongestSet = 256;
  if (set.empty() || set.size() > kLongestSet) return std::string(member);
  return std::string(set).append(".").append(member);
}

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
