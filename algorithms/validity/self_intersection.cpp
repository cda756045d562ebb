#include <algorithm>
#include <map>
#include <mutex>

#include "algorithms/validity/contact.h"
#include "algorithms/validity/mesh.h"
#include "kernel/base/parallel.h"
#include "kernel/geometry/box_tree.h"

namespace cityshell::validity {
namespace {

/// Where two faces meet, other than at the vertices and the edge that they share.
std::optional<Vec3> strayContact(const Mesh& mesh, Corners first, Corners second,
                                 double clearance) {
  std::size_t shared = 0;  // These corners are moved to the front of both.
  for (std::size_t k = 0; k < 3; ++k) {
    auto* const match = std::find(second.begin() + shared, second.end(), first[k]);
    if (match == second.end()) continue;
    std::swap(first[k], first[shared]);
    std::swap(*match, second[shared++]);
  }
  const Triangle a = mesh.triangle({first, 0});
  const Triangle b = mesh.triangle({second, 0});
  if (shared == 0) return contact(a, b, clearance);
  if (shared == 1) {
    const auto place = contact(a[1], a[2], b, clearance);
    return place ? place : contact(b[1], b[2], a, clearance);
  }
  if (isFolded(a[0], a[1], a[2], b[2], clearance)) return a[0] + (a[1] - a[0]) / 2;
  return std::nullopt;
}

}  // namespace

std::vector<Fault> selfIntersections(const Mesh& mesh, double clearance) {
  const std::vector<Box> boxes = parallelMap(mesh.faces, Grain::Fine, [&](const Mesh::Face& face) {
    return bounds(mesh.triangle(face)).grown(clearance / 2);
  });
  std::map<std::pair<std::size_t, std::size_t>, Vec3> places;
  std::mutex placing;
  forEachOverlap(boxes, [&](std::size_t i, std::size_t j) {
    const Mesh::Face& a = mesh.faces[i];
    const Mesh::Face& b = mesh.faces[j];
    if (a.polygon == b.polygon) return;
    if (const auto place = strayContact(mesh, a.corners, b.corners, clearance)) {
      const std::scoped_lock lock(placing);
      Vec3& kept = places.try_emplace({a.polygon, b.polygon}, *place).first->second;
      kept = std::min(kept, *place);  // The same, in whatever order the pairs come.
    }
  });
  std::vector<Fault> faults;
  faults.reserve(places.size());
  for (const auto& [polygons, place] : places) {
    faults.push_back(
        {306, "two polygons cross or touch", polygons.first, {place}, polygons.second});
  }
  return faults;
}

}  // namespace cityshell::validity
