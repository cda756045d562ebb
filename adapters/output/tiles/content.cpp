#include "adapters/output/tiles/content.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

namespace cityshell::tiles {

void addAsDistant(const Content& more, Content& all) {
  std::map<std::uint32_t, std::uint32_t> numbers;
  for (const Content::Facet& facet : more.facets) {
    const auto [entry, isNew] = numbers.try_emplace(facet.object, all.objects.size());
    if (isNew) {
      std::erase_if(all.objects.emplace_back(more.objects.at(facet.object)),
                    [](const Property& one) { return one.name == kPropertySets; });
    }
    all.facets.push_back({facet.corners, facet.material, entry->second});
  }
}

Content clustered(const Content& content, double cell) {
  struct Cluster {
    Vec3 first, sum{};  ///< The sum is of the ways from the first, which are short.
    double count = 0;
  };
  const auto cellOf = [cell](Vec3 p) {
    return Vec3{std::floor(p.x / cell), std::floor(p.y / cell), std::floor(p.z / cell)};
  };
  std::map<Vec3, Cluster> clusters;
  for (const Content::Facet& facet : content.facets) {
    for (const Vec3 corner : facet.corners) {
      Cluster& cluster = clusters.try_emplace(cellOf(corner), Cluster{corner}).first->second;
      cluster.sum += corner - cluster.first;
      ++cluster.count;
    }
  }

  Content coarse{.objects = content.objects};
  std::set<Triangle> known;
  for (Content::Facet facet : content.facets) {
    for (Vec3& corner : facet.corners) {
      const Cluster& cluster = clusters.at(cellOf(corner));
      corner = cluster.first + cluster.sum / cluster.count;
    }
    Triangle sorted = facet.corners;
    std::ranges::sort(sorted);
    const bool hasArea = length(cross(sorted[1] - sorted[0], sorted[2] - sorted[0])) > 0;
    if (hasArea && known.insert(sorted).second) coarse.facets.push_back(facet);
  }
  Content result;
  addAsDistant(coarse, result);
  return result;
}

double thinOut(Content& content, std::size_t most) {
  if (content.facets.size() <= most) return 0;
  struct Object {
    Box extent;
    std::size_t facets = 0;
    bool isKept = false;
  };
  std::vector<Object> objects(content.objects.size());
  for (const Content::Facet& facet : content.facets) {
    objects[facet.object].extent.add(bounds(facet.corners));
    ++objects[facet.object].facets;
  }
  const auto sizeOf = [&](std::size_t i) { return length(objects[i].extent.size()); };
  std::vector<std::size_t> order(objects.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater{}, sizeOf);

  double largestLeftOut = 0;
  for (std::size_t total = 0; const std::size_t i : order) {
    total += objects[i].facets;
    objects[i].isKept = total <= most || i == order.front();
    if (!objects[i].isKept) largestLeftOut = std::max(largestLeftOut, sizeOf(i));
  }
  std::erase_if(content.facets, [&](const auto& facet) { return !objects[facet.object].isKept; });
  Content kept;
  addAsDistant(content, kept);
  content = std::move(kept);
  return largestLeftOut;
}

}  // namespace cityshell::tiles
