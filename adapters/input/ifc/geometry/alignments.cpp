#include "adapters/input/ifc/geometry/alignments.h"

#include <fmt/core.h>

#include "adapters/input/ifc/geometry/curve_segments.h"
#include "adapters/input/ifc/geometry/curves.h"
#include "adapters/input/ifc/geometry/design_parameters.h"
#include "adapters/input/ifc/geometry/linear_placements.h"

namespace cityshell::ifc::geometry {
namespace {

using alignment::Piece;

/// Segments that miss each other by less (m) were set out from rounded figures.
constexpr double kSettingOutGap = 0.01;

/// Cant lies on a gradient curve, and that on a curve in plan.
constexpr int kLayersOfCurve = 3;

std::unordered_map<std::uint64_t, std::vector<Entity>> indexNests(const step::File& file) {
  std::unordered_map<std::uint64_t, std::vector<Entity>> nested;
  for (const Entity relation : file.all("IfcRelNests")) {
    const Entity whole = relation["RelatingObject"].entityIfAny();
    if (!whole.is("IfcAlignment") && !whole.is("IfcLinearElement")) continue;
    for (const Entity part : relation["RelatedObjects"].entitiesIfAny()) {
      nested[whole.id()].push_back(part);
    }
  }
  return nested;
}

std::unordered_map<std::uint64_t, Entity> indexOwners(const step::File& file) {
  std::unordered_map<std::uint64_t, Entity> owners;
  for (const Entity owner : file.all("IfcAlignment")) {
    const Entity shape = owner["Representation"].entityIfAny();
    for (const Entity representation : shape["Representations"].entitiesIfAny()) {
      for (Entity curve : representation["Items"].entitiesIfAny()) {
        for (int layer = 0; curve && layer < kLayersOfCurve; ++layer) {
          owners.emplace(curve.id(), owner);
          curve = curve["BaseCurve"].entityIfAny();
        }
      }
    }
  }
  return owners;
}

/// The first layout of that `type` in an IfcAlignment, and the parameters of its segments.
struct Layout {
  Entity entity;
  std::vector<Entity> segments;
};

Layout findLayout(Entity owner, std::string_view type, Reading& reading) {
  if (!owner || reading.alignments() == nullptr) return {};
  for (const Entity entity : reading.alignments()->nestedIn(owner)) {
    if (!entity.is(type)) continue;
    Layout layout{entity};
    for (const Entity segment : reading.alignments()->nestedIn(entity)) {
      if (!segment.is("IfcAlignmentSegment")) continue;
      layout.segments.push_back(segment["DesignParameters"].entity());
    }
    return layout;
  }
  return {};
}

template <class Read>
auto readEach(const std::vector<Entity>& segments, const Read& read, Reading& reading) {
  reading.spend({.work = segments.size()});
  std::vector<decltype(read(Entity(), reading))> all;
  all.reserve(segments.size());
  for (const Entity segment : segments) all.push_back(read(segment, reading));
  return all;
}

Alignment inPlan(std::vector<Piece> pieces, double first, Entity curve, Reading& reading) {
  if (const double gap = widestGap(pieces); gap > kSettingOutGap) {
    reading.note(Outcome::Doubtful, "alignment-gap", curve,
                 fmt::format("its segments miss each other by up to {:.3f} m", gap));
  }
  return alignment::inPlan(std::move(pieces), first);
}

Alignment withHeights(const Alignment& plan, std::vector<Piece> profile, Entity curve,
                      Reading& reading) {
  if (profile.empty()) return plan;
  double shift = 0;
  if (const double start = profile[0].start().point.x; start >= plan.last()) {
    shift = start - plan.first();
    reading.note(Outcome::Doubtful, "alignment-stations", curve,
                 "its heights start beyond the end of its plan, and are moved to the start");
  }
  return alignment::withHeights(plan, std::move(profile), shift);
}

/// Where the segments do not meet and the design parameters do, the file's geometry is at fault.
Alignment readPlan(Entity curve, Reading& reading) {
  std::vector<Piece> pieces = readPieces(curve, reading);
  if (widestGap(pieces) > kSettingOutGap && reading.alignments() != nullptr) {
    reading.attempt(curve, [&] {
      const Layout layout =
          findLayout(reading.alignments()->ownerOf(curve), "IfcAlignmentHorizontal", reading);
      std::vector<Piece> designed = readEach(layout.segments, readHorizontalDesign, reading);
      if (designed.empty() || widestGap(designed) > kSettingOutGap) return;
      pieces = std::move(designed);
      reading.note(Outcome::Repaired, "alignment-from-design", curve,
                   "its segments do not meet, so the design parameters stand for them");
    });
  }
  return inPlan(std::move(pieces), 0, curve, reading);
}

Alignment readDesign(Entity owner, Reading& reading) {
  const Layout horizontal = findLayout(owner, "IfcAlignmentHorizontal", reading);
  const Layout vertical = findLayout(owner, "IfcAlignmentVertical", reading);
  const Layout cant = findLayout(owner, "IfcAlignmentCant", reading);
  const Alignment plan =
      inPlan(readEach(horizontal.segments, readHorizontalDesign, reading), 0, owner, reading);
  Alignment axis =
      withHeights(plan, readEach(vertical.segments, readVerticalDesign, reading), owner, reading);
  if (cant.segments.empty()) return axis;
  const auto readStretch = [&](Entity segment, const Reading& within) {
    return readCantDesign(segment, within.size(cant.entity["RailHeadDistance"]), within);
  };
  return withCant(axis, readEach(cant.segments, readStretch, reading));
}

/// The IfcAlignmentCurve of IFC4X1.
Alignment readEarlyCurve(Entity curve, Reading& reading) {
  const Entity horizontal = curve["Horizontal"].entity();
  const auto readHorizontal = [](Entity segment, const Reading& within) {
    return readHorizontalDesign(segment["CurveGeometry"].entity("IfcCurveSegment2D"), within);
  };
  const Alignment plan =
      inPlan(readEach(horizontal["Segments"].list().entities(), readHorizontal, reading),
             reading.distanceOrZero(horizontal["StartDistAlong"]), curve, reading);
  const step::List vertical = curve["Vertical"].optionalEntity()["Segments"].list();
  return withHeights(plan, readEach(vertical.entities(), readVerticalDesign, reading), curve,
                     reading);
}

Alignment readOffsetCurve(Entity curve, Reading& reading) {
  const auto read = [](Entity point, Reading& within) { return readOffset(point, within); };
  return withOffsets(readAlignment(curve["BasisCurve"].entity(), reading),
                     readEach(curve["OffsetValues"].list().entities(), read, reading));
}

std::unordered_map<std::string, std::vector<Entity>> indexTags(const step::File& file) {
  std::unordered_map<std::string, std::vector<Entity>> tagged;
  for (const Entity curve : file.all("IfcOffsetCurveByDistances")) {
    if (const std::string tag = curve["Tag"].textOrEmpty(); !tag.empty())
      tagged[tag].push_back(curve);
  }
  return tagged;
}

Alignment readByType(Entity curve, Reading& reading) {
  const Reading::Level level(reading);
  if (curve.is("IfcAlignment")) return readDesign(curve, reading);
  if (!isAlignmentCurve(curve)) return alignment::along(readCurve(curve, reading));
  if (curve.is("IfcAlignmentCurve")) return readEarlyCurve(curve, reading);
  if (curve.is("IfcOffsetCurveByDistances")) return readOffsetCurve(curve, reading);
  if (!curve["BaseCurve"]) return readPlan(curve, reading);
  const Alignment base = readAlignment(curve["BaseCurve"].entity(), reading);
  if (curve.is("IfcSegmentedReferenceCurve")) return withCant(base, readCant(curve, reading));
  return withHeights(base, readPieces(curve, reading), curve, reading);
}

}  // namespace

bool isAlignmentCurve(Entity curve) {
  if (curve.is("IfcAlignmentCurve") || curve.is("IfcOffsetCurveByDistances")) return true;
  if (!curve.is("IfcCompositeCurve")) return false;
  const step::List segments = curve["Segments"].list();
  return curve["BaseCurve"] || (!segments.empty() && segments[0].entity().is("IfcCurveSegment"));
}

Alignment readAlignment(Entity curve, Reading& reading) {
  Alignments* known = reading.alignments();
  return known != nullptr ? known->read(curve, reading) : readByType(curve, reading);
}

Alignments::Alignments(const step::File& file)
    : nested_(std::function([file] { return indexNests(file); })),
      owners_(std::function([file] { return indexOwners(file); })),
      tagged_(std::function([file] { return indexTags(file); })) {}

// No lock is held while one is read, so threads may read the same one. They get the same result.
Alignment Alignments::read(Entity curve, Reading& reading) {
  std::unique_lock lock(mutex_);
  auto known = built_.find(curve.id());
  if (known == built_.end()) {
    lock.unlock();
    Reading branch = reading.branch();
    const Alignment alignment = readByType(curve, branch);
    lock.lock();
    known = built_.emplace(curve.id(), Built{alignment, branch.diagnostics(), branch.cost()}).first;
  }
  reading.spend(known->second.cost);
  append(reading.diagnostics(), known->second.diagnostics);
  return known->second.alignment;
}

std::vector<Entity> Alignments::nestedIn(Entity whole) const {
  const auto found = nested_->find(whole.id());
  return found == nested_->end() ? std::vector<Entity>() : found->second;
}

std::vector<Entity> Alignments::offsetCurvesTagged(const std::string& tag) const {
  const auto found = tagged_->find(tag);
  return found == tagged_->end() ? std::vector<Entity>() : found->second;
}

Entity Alignments::ownerOf(Entity curve) const {
  const auto found = owners_->find(curve.id());
  return found == owners_->end() ? Entity() : found->second;
}

}  // namespace cityshell::ifc::geometry
