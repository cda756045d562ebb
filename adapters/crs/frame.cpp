#include "adapters/crs/frame.h"

#include <fmt/core.h>

#include "adapters/crs/heights.h"
#include "adapters/crs/map_scale.h"
#include "adapters/crs/placed.h"
#include "adapters/crs/plausibility.h"
#include "kernel/base/error.h"

namespace cityshell::crs {
namespace {

/// Degrees. A smaller turn moves nothing in a building by a millimetre.
constexpr double kNoRotation = 1e-4;

/// WGS 84, with heights above its ellipsoid.
constexpr int kGlobe = 4979;

InputError unknownCode(int epsg) {
  return InputError(fmt::format(
      "cannot reproject: PROJ does not know EPSG:{} as a projected or geographic system", epsg));
}

InputError offTheMap(Vec3 point, const std::string& title) {
  return InputError(
      fmt::format("easting {:.0f}, northing {:.0f} is no place in {}: correct the "
                  "position with --source-crs and --origin",
                  point.x, point.y, title));
}

bool isComputable(const Definition& map, const Reprojection& toGlobe) {
  const Vec2 inArea{map.area.west, (map.area.south + map.area.north) / 2};
  return std::isfinite(length(toGlobe.forward({}))) ||
         std::isfinite(length(toGlobe.backward(inArea)));
}

/// The map that the source's coordinates, or the user's origin, are on.
struct SourceMap {
  int epsg = 0;                            ///< Zero if it has no code.
  std::optional<Definition> definition{};  ///< Nothing if PROJ does not know the code.
};

class Placer {
 public:
  Placer(const Georeference& source, const Position& position, Vec3 anchor,
         Diagnostics& diagnostics)
      : source_(source), position_(position), anchor_(anchor), diagnostics_(diagnostics) {}

  Frame frame() {
    const std::optional<int> named = epsgCode(position_.crs);
    const std::optional<int> asked = position_.onGlobe ? kGlobe : named;
    const std::optional<SourceMap> own = sourceMap(named ? named : asked);
    if (!own && asked) return fromSite(*asked);
    if (!own) return stayLocal("names no EPSG system: name it with --source-crs");
    const std::optional<Definition>& map = own->definition;
    if (map && map->system.geographic) {
      throw InputError(
          fmt::format("{} is not a projected system: name the map that the "
                      "model is drawn on with --source-crs, or use --crs local",
                      labelOf(*map)));
    }
    const int target = asked.value_or(own->epsg);
    if (target == 0) {
      return stayLocal(
          fmt::format("is to {}, which has no EPSG code: choose a system with --crs", map->title));
    }
    if (!map && target != own->epsg) throw unknownCode(own->epsg);
    const std::optional<Transform> conversion = mapConversion(map);
    if (!conversion) return fromSite(target);
    if (!map) {
      warn("unknown-crs", fmt::format("PROJ does not know EPSG:{} as a map: the coordinates are "
                                      "written unchecked, easting first, in metres",
                                      own->epsg));
      return onOwnMap({.epsg = own->epsg}, *conversion);
    }
    const Placed placed = onMap(proj_, *map, *conversion, anchor_, diagnostics_);
    doubt(placed);
    if (target != own->epsg) return reprojected(placed, target);
    // A system that the user names is written under that name.
    const bool isNamed = asked || epsgCodes(position_.sourceCrs).size() == 1;
    return onOwnMap(isNamed ? map->system : compoundOf(proj_, *map), placed.toMap);
  }

 private:
  void warn(const char* code, std::string message, Outcome outcome = Outcome::Doubtful) {
    diagnostics_.push_back({outcome, code, std::move(message)});
  }

  Frame stayLocal(const std::string& cause) {
    warn("no-crs", "the output is in the local frame, since the map conversion " + cause);
    return {};
  }

  std::optional<SourceMap> sourceMap(std::optional<int> asked) {
    Georeference::Map stated = source_.map.value_or(Georeference::Map{});
    if (!position_.sourceCrs.empty()) stated.crs = position_.sourceCrs;
    if (std::optional<Definition> map = findMap(proj_, stated)) {
      return SourceMap{map->system.epsg, std::move(map)};
    }
    if (const std::optional<int> code = epsgCode(stated.crs)) return SourceMap{*code};
    if (!position_.origin && !source_.map) return {};
    if (asked) {
      std::optional<Definition> target = proj_.define(*asked);
      if (!target) throw unknownCode(*asked);
      if (!target->system.geographic) {
        if (!position_.origin) {
          warn("no-crs", fmt::format("the map conversion names no EPSG system, and is taken to be "
                                     "in EPSG:{}",
                                     *asked));
        }
        return SourceMap{*asked, std::move(target)};
      }
    }
    if (position_.origin) throw UsageError("--origin needs --source-crs: the file names no map");
    if (asked) throw InputError("the map conversion names no EPSG system: give --source-crs");
    return {};
  }

  /// Nothing, if neither the user nor the source says where on `map` the model is.
  std::optional<Transform> mapConversion(const std::optional<Definition>& map) {
    const double east = map ? eastOn(map->system) : 0;
    if (position_.origin) {
      if (!position_.rotation) tellRotation(map, east);
      return Transform::translation(*position_.origin) *
             turn(east + position_.rotation.value_or(0));
    }
    if (!source_.map) {
      if (!map || position_.rotation || !isDrawnOn(*map)) return {};
      warn("local-is-map",
           "the file has no map conversion, and its coordinates are taken as they "
           "are: they lie on " +
               map->title);
      return Transform{};
    }
    Transform toMap = source_.map->toMap;
    if (repeatsOffset(toMap, anchor_)) {
      warn("repeated-map-offset",
           "the geometry is in map coordinates already, and the map conversion repeats the "
           "offset: it is applied once",
           Outcome::Repaired);
      return withoutOffset(toMap, anchor_);
    }
    if (position_.rotation) {
      toMap = turn(east + *position_.rotation - rotationOf(toMap)) * toMap;
      toMap.origin = source_.map->toMap.origin;
    }
    return toMap;
  }

  [[nodiscard]] bool isDrawnOn(const Definition& map) const {
    const Vec3 point = map.system.isLeftHanded() ? kSwap.point(anchor_) : anchor_;
    return length(anchor_) > kMapLikeDistance && isWithinArea(map, proj_.unproject(map), point);
  }

  /// Warns of the rotation that `--origin` sets aside.
  void tellRotation(const std::optional<Definition>& map, double east) {
    const auto tell = [&](const char* what, double degrees) {
      const double rotation = std::remainder(degrees, 360);
      if (std::abs(rotation) < kNoRotation) return false;
      warn("rotation-replaced",
           fmt::format("--origin sets the file's {} aside; --rotation={:.6f} keeps it", what,
                       rotation));
      return true;
    };
    if (source_.map && tell("rotation", rotationOf(source_.map->toMap) - east)) return;
    const double byNorth = rotationByNorth(source_.north);
    if (std::abs(byNorth) < kNoRotation) return;
    tell("true north", byNorth + (map ? convergence(*map) : 0));
  }

  /// Degrees anticlockwise from the map's north to true north, at the user's origin.
  [[nodiscard]] double convergence(const Definition& map) const {
    constexpr double kStep = 1e-5;  // Degrees: about a metre.
    Diagnostics toldLater;
    const Placed placed =
        onMap(proj_, map, Transform::translation(*position_.origin), {}, toldLater);
    const Vec3 origin = placed.toUnits().origin;
    const Reprojection toGlobe = proj_.unproject(map);
    const Vec2 place = toGlobe.forward({origin.x, origin.y});
    const Vec2 step = toGlobe.backward({place.x, place.y + kStep}) - toGlobe.backward(place);
    const Vec3 north = map.system.axes.direction({step.x, step.y, 0});
    return std::isfinite(length(north)) ? -rotationByNorth({north.x, north.y}) : 0;
  }

  void doubt(const Placed& placed) {
    const Reprojection toGlobe = proj_.unproject(placed.map);
    if (!isComputable(placed.map, toGlobe)) {
      return warn("unknown-crs", fmt::format("PROJ cannot compute {}: the position is unchecked",
                                             labelOf(placed.map)));
    }
    if (const auto cause = doubtPosition(placed.map, toGlobe, placed.toMap, anchor_)) {
      return warn("outside-crs-area", *cause);
    }
    if (const double upward = length(placed.toMap.z); !MapScale().admits(upward)) {
      warn("map-scale",
           fmt::format("the map conversion also scales heights by {:.3f}, though a map's scale is "
                       "for the plan only; state it in FactorX and FactorY of an "
                       "IfcMapConversionScaled, or use a map of true scale",
                       upward));
    }
    const MapScale scale = scaleOf(placed.map, toGlobe, placed.toMap.point(anchor_));
    const double stated = length(placed.toMap.x);
    if (scale.admits(stated)) return;
    warn("map-scale",
         fmt::format("{} draws a metre as {:.3f} here, but the model is put on it at a scale of "
                     "{:.3f}, so its size on the ground is wrong; use a map of true scale",
                     labelOf(placed.map), stated < scale.least ? scale.least : scale.most, stated));
  }

  Frame fromSite(int target) {
    if (!source_.site) {
      if (!proj_.define(target)) throw unknownCode(target);
      throw InputError(
          fmt::format("the model has no position, so it cannot be put {}: "
                      "give one with --source-crs and --origin",
                      position_.onGlobe ? "on the globe" : fmt::format("in EPSG:{}", target)));
    }
    const Georeference::Site& site = *source_.site;
    if (!isFromOperation(site)) {
      warn("site-position",
           fmt::format("the file has no map conversion, so its latitude {:.6f} and longitude "
                       "{:.6f} place it; those of a site are often only a program's default",
                       site.latitude, site.longitude));
    }
    const double rotation = position_.rotation.value_or(rotationByNorth(source_.north));
    return reprojected(onSite(proj_, site, rotation, diagnostics_), target);
  }

  [[nodiscard]] Frame onOwnMap(const ReferenceSystem& system, const Transform& toMap) const {
    const Transform forward = system.toMetres({}).inverse() * toMap;
    return {system, [forward](Vec3 point) { return forward.point(point); },
            [backward = forward.inverse()](Vec3 point) { return backward.point(point); },
            system.toMetres(system.round(forward.point(anchor_)))};
  }

  Frame reprojected(const Placed& placed, int target) {
    const std::optional<Definition> to = proj_.define(target);
    if (!to) throw unknownCode(target);
    const Transform toUnits = placed.toUnits();
    const Vec3 point = toUnits.point(anchor_);
    doubtTarget(placed.map, *to, proj_.unproject(placed.map).forward({point.x, point.y}));

    const Passage passage = findPassage(proj_, placed.map, *to, point, diagnostics_,
                                        position_.onGlobe ? Geoid::Global : Geoid::None);
    const double heightUnit = to->system.heightUnit;
    Frame frame{
        .system = to->system, .operation = passage.operation, .isOnGlobe = position_.onGlobe};
    frame.fromLocal = [toUnits, across = passage.forward, heightUnit,
                       title = to->title](Vec3 local) {
      const Vec3 there = across(toUnits.point(local));
      if (!std::isfinite(length(there))) throw offTheMap(toUnits.point(local), title);
      return Vec3{there.x, there.y, there.z / heightUnit};
    };
    frame.toLocal = [toLocal = toUnits.inverse(), back = passage.backward, heightUnit](Vec3 there) {
      return toLocal.point(back({there.x, there.y, there.z * heightUnit}));
    };
    frame.toMetres = frame.system.toMetres(frame.written(anchor_));
    return frame;
  }

  void doubtTarget(const Definition& from, const Definition& to, Vec2 place) {
    if (!isWithinArea(from.area, place) || isWithinArea(to.area, place)) return;
    warn("outside-crs-area",
         fmt::format("latitude {:.4f}, longitude {:.4f} is outside the area of {}: choose "
                     "another --crs, or move the model with --source-crs and --origin",
                     place.y, place.x, labelOf(to)));
  }

  const Georeference& source_;
  const Position& position_;
  Vec3 anchor_;
  Diagnostics& diagnostics_;
  Proj proj_;
};

}  // namespace

double rotationOf(const Transform& toMap) { return std::atan2(toMap.x.y, toMap.x.x) / kDegree; }

void checkUsage(const Position& position) {
  const std::string& crs = position.crs;
  if (!crs.empty() && crs != "local" && (!epsgCode(crs) || crs.find('+') != std::string::npos)) {
    throw UsageError(fmt::format("--crs takes local or one EPSG:N, not '{}'", crs));
  }
  if (!position.sourceCrs.empty() && !epsgCode(position.sourceCrs)) {
    throw UsageError(fmt::format("--source-crs takes EPSG:N, or EPSG:N+M with heights, not '{}'",
                                 position.sourceCrs));
  }
  if (position.crs == "local" &&
      (!position.sourceCrs.empty() || position.origin || position.rotation)) {
    throw UsageError("--crs local leaves no use for --source-crs, --origin or --rotation");
  }
  if (!std::isfinite(length(position.origin.value_or(Vec3{})) + position.rotation.value_or(0))) {
    throw UsageError("--origin and --rotation take finite numbers");
  }
}

Frame place(const Georeference& source, const Position& position,
            const std::function<Vec3()>& anchor, Diagnostics& diagnostics) {
  checkUsage(position);
  if (position.crs == "local") return {};
  if (position.crs.empty() && position.sourceCrs.empty() && !position.origin && !source.map &&
      !position.onGlobe) {
    if (position.rotation) throw UsageError("--rotation needs a position: the file has none");
    return {};
  }
  return Placer(source, position, anchor(), diagnostics).frame();
}

}  // namespace cityshell::crs
