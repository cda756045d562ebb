#include "kernel/geometry/point_sweep.h"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace cityshell {
namespace {

std::vector<std::uint32_t> firstNumbers(std::size_t count) {
  std::vector<std::uint32_t> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

}  // namespace

PointSweep::PointSweep(std::span<const Vec3> points)
    : PointSweep(points, firstNumbers(points.size())) {}

PointSweep::PointSweep(std::span<const Vec3> points, std::span<const std::uint32_t> chosen)
    : points_(points) {
  entries_.reserve(chosen.size());
  for (const std::uint32_t point : chosen) entries_.push_back({dot(points[point], kSkew), point});
  std::sort(entries_.begin(), entries_.end(), [](const Entry& a, const Entry& b) {
    return std::tie(a.position, a.point) < std::tie(b.position, b.point);
  });
}

std::vector<std::uint32_t> PointSweep::weld(double tolerance) const {
  std::vector<std::uint32_t> target = firstNumbers(points_.size());
  std::vector<std::size_t> ranks(points_.size(), entries_.size());
  for (std::size_t rank = 0; rank < entries_.size(); ++rank) ranks[entries_[rank].point] = rank;

  for (std::uint32_t point = 0; point < points_.size(); ++point) {
    const std::size_t rank = ranks[point];
    if (rank == entries_.size() || target[point] != point) continue;
    const auto claim = [&](const Entry& entry) {
      if (std::abs(entry.position - entries_[rank].position) > tolerance) return false;
      const Vec3 gap = points_[entry.point] - points_[point];
      const bool free = entry.point > point && target[entry.point] == entry.point;
      if (free && dot(gap, gap) <= tolerance * tolerance) target[entry.point] = point;
      return true;
    };
    for (std::size_t i = rank + 1; i < entries_.size() && claim(entries_[i]);) ++i;
    for (std::size_t i = rank; i > 0 && claim(entries_[i - 1]);) --i;
  }
  return target;
}

void PointSweep::appendBetween(std::uint32_t from, std::uint32_t to, double tolerance,
                               std::vector<std::uint32_t>& found) const {
  const Vec3 start = points_[from];
  const Vec3 along = points_[to] - start;
  const double squaredLength = dot(along, along);
  const double low = std::min(dot(start, kSkew), dot(points_[to], kSkew)) - tolerance;
  const double high = low + std::abs(dot(along, kSkew)) + 2 * tolerance;
  const auto share = [&](std::uint32_t point) { return dot(points_[point] - start, along); };

  const auto before = static_cast<std::ptrdiff_t>(found.size());
  auto entry = std::partition_point(entries_.begin(), entries_.end(),
                                    [&](const Entry& e) { return e.position < low; });
  for (; entry != entries_.end() && entry->position <= high; ++entry) {
    const Vec3 aside = cross(points_[entry->point] - start, along);
    if (dot(aside, aside) > tolerance * tolerance * squaredLength) continue;
    const double reach = share(entry->point);
    if (reach > 0 && reach < squaredLength) found.push_back(entry->point);
  }
  std::sort(found.begin() + before, found.end(), [&](std::uint32_t a, std::uint32_t b) {
    return std::pair(share(a), a) < std::pair(share(b), b);
  });
}

}  // namespace cityshell
