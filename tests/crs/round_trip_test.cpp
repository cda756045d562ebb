#include <algorithm>
#include <random>
#include <span>
#include <vector>

#include "tests/crs/oracle.h"
#include "tests/crs/placement.h"

namespace cityshell::crs {
namespace {

constexpr int kWgs84 = 4326;
constexpr std::size_t kDrawn = 250;

struct Sample {
  int epsg;
  Vec2 place;  ///< In WGS 84, well inside the system's area of use.
  bool isOdd;
};

/// Systems drawn by lot, and one of each odd kind.
std::vector<Sample> samples() {
  const std::vector<int> odd{
      31283, 27572, 20790, 21780, 4807,  // Ferro, Paris in grads, Lisbon, Bern, grads unprojected
      5513,  2065,  2048,  22275,        // Southing and westing, in either order
      3031,  32661, 3413,  3460,         // About the poles, and across the date line
      2263,  2314,  3857,  7415};        // Survey feet, Clarke's feet, a sphere, a compound
  int count = 0;
  PROJ_CRS_INFO** list = proj_get_crs_info_list_from_database(nullptr, "EPSG", nullptr, &count);
  std::vector<Sample> chosen;
  std::vector<Sample> others;
  std::mt19937 random(13);
  const auto share = [&] {
    return 0.25 + 0.5 * static_cast<double>(random()) / std::mt19937::max();
  };
  for (const PROJ_CRS_INFO* info : std::span(list, count)) {
    const int epsg = std::stoi(info->code);
    const bool isOdd = std::ranges::count(odd, epsg) > 0;
    if (info->bbox_valid == 0 || (!isOdd && info->type != PJ_TYPE_PROJECTED_CRS)) continue;
    const double width = info->east_lon_degree - info->west_lon_degree +
                         (info->east_lon_degree < info->west_lon_degree ? 360 : 0);
    const double height = info->north_lat_degree - info->south_lat_degree;
    const Vec2 place{std::remainder(info->west_lon_degree + share() * width, 360),
                     info->south_lat_degree + share() * height};
    (isOdd ? chosen : others).push_back({epsg, place, isOdd});
  }
  proj_crs_info_list_destroy(list);
  for (std::size_t i = 0; i < kDrawn; ++i) chosen.push_back(others[random() % others.size()]);
  return chosen;
}

/// How far the origin of `placed` lies from `expected`, in metres. Two operations between datums
/// may differ by their accuracies, and PROJ's own choice tries fewer.
double checkAgainst(const Placement& placed, Vec2 expected) {
  INFO(placed.said());
  const Frame& frame = placed.frame;
  const double off = length(frame.toMetres.point({expected.x, expected.y, 0}));
  const std::optional<double> accuracy = frame.operation.value().accuracy;
  CHECK(off < kMillimetre + 2 * accuracy.value_or(0));
  CHECK(Contains("crs-accuracy").match(placed.warnings()) == (accuracy.value_or(HUGE_VAL) > 1));
  CHECK_THAT(placed.warnings(), !Contains("outside-crs-area"));
  CHECK(distance(frame.toLocal(frame.fromLocal({30, 40, 5})), {30, 40, 5}) < kMillimetre / 10);
  CHECK(cross(frame.measured({10, 0, 0}), frame.measured({0, 10, 0})).z > 0);
  return off;
}

TEST_CASE("points go into and out of a few hundred systems as they do in PROJ") {
  const oracle::Object wgs84 = oracle::system(kWgs84);
  std::vector<double> offs;
  for (const auto& [epsg, place, isOdd] : samples()) {
    CAPTURE(epsg, place.x, place.y);
    const std::string name = "EPSG:" + std::to_string(epsg);
    const oracle::Object system = oracle::system(epsg);
    const std::optional<Vec2> point = oracle::transform(wgs84, system, place, place);
    if (!point) continue;

    // Those drawn by lot take turns as the target and as the source.
    const bool isTarget = offs.size() % 2 == 0;
    if (isOdd || isTarget) {
      const Georeference file{.site = {{place.y, place.x, 0, {}, "EPSG:4326"}}};
      offs.push_back(checkAgainst({file, {name}}, *point));
    }
    const ReferenceSystem map = lookUp(epsg).value();
    if ((isOdd || !isTarget) && !map.geographic) {
      const Vec3 origin = Vec3{point->x, point->y, 0} * map.unit;
      const Georeference file =
          drawnOn(name.c_str(), map.isLeftHanded() ? kSwap.point(origin) : origin);
      offs.push_back(checkAgainst({file, {"EPSG:4326"}},
                                  oracle::transform(system, wgs84, *point, place).value()));
    }
  }
  CHECK(offs.size() >= kDrawn * 9 / 10);
  const auto same = std::ranges::count_if(offs, [](double off) { return off < kMillimetre; });
  CHECK(same >= std::ssize(offs) * 9 / 10);
}

}  // namespace
}  // namespace cityshell::crs
