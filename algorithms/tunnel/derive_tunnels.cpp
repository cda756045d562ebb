#include "algorithms/tunnel/derive_tunnels.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "algorithms/tunnel/curved_lining.h"
#include "algorithms/tunnel/pieces.h"
#include "algorithms/tunnel/strata.h"
#include "algorithms/tunnel/sweep.h"
#include "kernel/base/error.h"
#include "kernel/base/parallel.h"

namespace cityshell::tunnel {
namespace {

/// A tube stands for its pieces if their volumes differ by no more than this share.
constexpr double kSameVolume = 0.02;

// PLATEAU's LOD4.1 keeps a fitting that is long, or else both fairly long and large.
constexpr double kLongFitting = 3, kFairlyLongFitting = 1;  // m
constexpr double kLargeFitting = 3;                         // m2

bool belongsInLod41(const Box& box) {
  std::array sides{box.size().x, box.size().y, box.size().z};
  std::sort(sides.rbegin(), sides.rend());
  return sides[0] >= kLongFitting ||
         (sides[0] >= kFairlyLongFitting && sides[0] * sides[1] >= kLargeFitting);
}

/// `task(i, diagnostics)` for each i in parallel, with the diagnostics joined in order.
void forEachNoting(std::size_t count, Diagnostics& diagnostics,
                   const std::function<void(std::size_t, Diagnostics&)>& task) {
  std::vector<Diagnostics> notes(count);
  parallelFor(count, [&](std::size_t i) { task(i, notes[i]); });
  for (const Diagnostics& some : notes) append(diagnostics, some);
}

class TunnelBuilder {
 public:
  TunnelBuilder(const Faceter& faceter, const Structure& structure, const Lods& lods,
                Diagnostics& diagnostics)
      : faceter_(faceter),
        structure_(structure),
        lods_(lods),
        diagnostics_(diagnostics),
        shifts_(structure.assemblies.size()) {}

  /// Nothing if no assembly makes a tube.
  std::optional<Tunnel> build() {
    const std::vector<Tube> tubes = findTubes();
    if (tubes.empty()) return std::nullopt;
    Tunnel tunnel{identity(structure_.id)};
    for (const Chain& chain : chainUp(tubes)) {
      for (const Sweep& sweep : sweepsOf(chain, Side::Outside, faceter_.chordTolerance)) {
        tunnel.parts.push_back(exteriorOf(sweep));
      }
      if (lods_.lod4 == Interior::None) continue;
      for (const Sweep& sweep : sweepsOf(chain, Side::Bore, faceter_.chordTolerance)) {
        tunnel.hollows.push_back(solidOf(sweep));
      }
    }
    if (lods_.showShell()) tunnel.fixtures = fixtures(TubeIndex(tubes));
    if (lods_.lod4 == Interior::Lod42) tunnel.pieces = pieces();
    return tunnel;
  }

 private:
  [[nodiscard]] const IdentityPtr& identity(ElementId id) const {
    return faceter_.source.elements[id].identity;
  }

  std::optional<Tube> tubeOf(const Assembly& assembly, Diagnostics& notes) const {
    const std::string& guid = identity(assembly.whole)->guid;
    const std::vector<Polygon> faces = faceter_.faces(assembly.pieces, notes);
    if (faces.empty()) return std::nullopt;
    const auto find = assembly.kind == Assembly::Kind::Shaft ? findShaft : findTube;
    std::optional<Tube> tube = find(faces, faceter_.chordTolerance);
    if (!tube) return std::nullopt;
    const bool pierced =
        std::any_of(assembly.pieces.begin(), assembly.pieces.end(),
                    [&](ElementId id) { return !faceter_.source.elements[id].openings.empty(); });
    const double volume = enclosedVolume(faces);
    if (pierced || std::abs(tube->materialVolume() - volume) > kSameVolume * volume) {
      notes.push_back({Outcome::Approximated, "tube-smoothed",
                       fmt::format("holds {:.3f} m3, but the tunnel's solids take it for a plain "
                                   "tube of {:.3f} m3, with no opening or recess",
                                   volume, tube->materialVolume()),
                       guid, tube->middle()});
    }
    tube->wall = tube->lining = surfaceName(assembly);
    return tube;
  }

  /// Many rings make one surface, which is named after the lining or tunnel that holds them.
  [[nodiscard]] const IdentityPtr& surfaceName(const Assembly& assembly) const {
    const ElementId holder = faceter_.source.elements[assembly.whole].container;
    return identity(assembly.kind != Assembly::Kind::Shaft && holder ? holder : assembly.whole);
  }

  /// An assembly that is no straight tube may still line the rings.
  void lineOrReport(const Assembly& assembly, std::span<Tube> rings) {
    Diagnostics repeated;  // Looking for its tube has reported these.
    const std::vector<Polygon> faces = faceter_.faces(assembly.pieces, repeated);
    if (faces.empty()) return;
    if (assembly.kind == Assembly::Kind::Lining &&
        applyCurvedLining(rings, faces, surfaceName(assembly), faceter_.chordTolerance)) {
      return;
    }
    diagnostics_.push_back({Outcome::Skipped, "not-a-tube",
                            "is no closed, straight tube with flat ends, and lines none, so it is "
                            "left out of the tunnel's solids",
                            identity(assembly.whole)->guid, bounds(faces).centre()});
  }

  std::vector<Tube> findTubes() {
    const std::vector<Assembly>& assemblies = structure_.assemblies;
    std::vector<std::optional<Tube>> found(assemblies.size());
    forEachNoting(assemblies.size(), diagnostics_, [&](std::size_t i, Diagnostics& notes) {
      found[i] = tubeOf(assemblies[i], notes);
    });
    std::vector<Tube> rings, linings;
    std::vector<std::size_t> assemblyOfRing;
    for (std::size_t i = 0; i < found.size(); ++i) {
      if (!found[i]) continue;
      const bool isRing = assemblies[i].kind == Assembly::Kind::Segments;
      (isRing ? rings : linings).push_back(std::move(*found[i]));
      if (isRing) assemblyOfRing.push_back(i);
    }

    separate(rings, assemblyOfRing);
    for (std::size_t i = 0; i < found.size(); ++i) {
      if (!found[i]) lineOrReport(assemblies[i], rings);
    }
    return applyLinings(std::move(rings), std::move(linings));
  }

  void separate(std::vector<Tube>& rings, const std::vector<std::size_t>& assemblyOfRing) {
    const std::vector<Assembly>& assemblies = structure_.assemblies;
    const std::vector<Vec3> shifts = separateCoinciding(rings);
    for (std::size_t i = 0; i < rings.size(); ++i) {
      if (shifts[i] == Vec3{}) continue;
      diagnostics_.push_back(
          {Outcome::Repaired, "rings-coincide",
           fmt::format("stands in the place of another ring, and is moved {:.3f} m along the axis",
                       length(shifts[i])),
           identity(assemblies[assemblyOfRing[i]].whole)->guid, rings[i].middle()});
      rings[i].frame.origin += shifts[i];
      shifts_[assemblyOfRing[i]] = shifts[i];
    }
  }

  [[nodiscard]] Exterior exteriorOf(const Sweep& sweep) const {
    Exterior exterior;
    if (lods_.lod0 || lods_.lod1) {
      const std::vector<Polygon> outline = outlineOf(sweep, faceter_.chordTolerance);
      if (lods_.lod0) exterior.footprint = outline;
      if (lods_.lod1 && !outline.empty()) exterior.lod1 = blockOf(sweep, outline.front());
    }
    if (lods_.lod2) exterior.lod2 = solidOf(sweep);
    if (lods_.showShell()) exterior.shell = solidOf(sweep);
    return exterior;
  }

  std::vector<Fixture> fixtures(const TubeIndex& tubes) {
    std::vector<Fixture> all(structure_.fittings.size());
    forEachNoting(all.size(), diagnostics_, [&](std::size_t i, Diagnostics& notes) {
      const ElementId id = structure_.fittings[i];
      std::vector<Polygon> faces = faceter_.faces({&id, 1}, notes);
      if (faces.empty()) return;
      // The middle of a long fitting's box may lie off a curved tunnel, so its faces vote.
      const auto within = std::count_if(faces.begin(), faces.end(), [&](const Polygon& face) {
        return tubes.enclosing(centroid(face)) != nullptr;
      });
      Fixture::Kind kind = Fixture::Kind::OuterInstallation;
      if (2 * within > std::ssize(faces)) {
        const bool furniture = faceter_.source.elements[id].role == Role::Furniture;
        const bool major = !furniture && belongsInLod41(bounds(faces));
        if (lods_.lod4 < (major ? Interior::Lod41 : Interior::Lod42)) return;
        kind = furniture ? Fixture::Kind::Furniture : Fixture::Kind::InnerInstallation;
      }
      all[i] = {.kind = kind, .source = identity(id), .polygons = std::move(faces)};
    });
    std::erase_if(all, [](const Fixture& fixture) { return fixture.polygons.empty(); });
    return all;
  }

  [[nodiscard]] std::vector<LiningPiece> piecesOf(std::size_t index) const {
    const Assembly& assembly = structure_.assemblies[index];
    const bool inRing = faceter_.source.elements[assembly.whole].role == Role::SegmentRing;
    std::vector<LiningPiece> all;
    for (const ElementId id : assembly.pieces) {
      Diagnostics repeated;  // Finding the tube has reported these.
      const std::vector<Polyhedron> solids = faceter_.solids(id, repeated);
      LiningPiece piece{identity(id), inRing ? identity(assembly.whole) : nullptr};
      for (const Polyhedron& solid : solids) {
        piece.polygons.insert(piece.polygons.end(), solid.faces.begin(), solid.faces.end());
      }
      for (Polygon& face : piece.polygons) {
        for (Ring& ring : face.rings) {
          for (Vec3& point : ring) point += shifts_[index];
        }
      }
      if (solids.size() == 1 && solids[0].closed) {
        piece.solid = {{{SurfaceKind::Wall, nullptr, std::exchange(piece.polygons, {})}}};
      }
      if (!solids.empty()) all.push_back(std::move(piece));
    }
    return all;
  }

  [[nodiscard]] std::vector<LiningPiece> pieces() const {
    std::vector<std::vector<LiningPiece>> byAssembly(structure_.assemblies.size());
    parallelFor(byAssembly.size(), [&](std::size_t i) { byAssembly[i] = piecesOf(i); });
    std::vector<LiningPiece> all;
    for (auto& some : byAssembly) std::move(some.begin(), some.end(), std::back_inserter(all));
    return all;
  }

  const Faceter& faceter_;
  const Structure& structure_;
  Lods lods_;
  Diagnostics& diagnostics_;
  std::vector<Vec3> shifts_;  ///< Of each assembly, off the place of another.
};

void addGenericObjects(const Faceter& faceter, const Structure& structure,
                       std::vector<SiteObject>& objects, Diagnostics& diagnostics) {
  std::vector<ElementId> ids = structure.fittings;
  for (const Assembly& assembly : structure.assemblies) {
    ids.insert(ids.end(), assembly.pieces.begin(), assembly.pieces.end());
  }
  std::vector<SiteObject> made(ids.size());
  forEachNoting(ids.size(), diagnostics, [&](std::size_t i, Diagnostics& notes) {
    made[i] = {SiteObject::Kind::Generic, faceter.source.elements[ids[i]].identity,
               faceter.faces({&ids[i], 1}, notes)};
  });
  std::erase_if(made, [](const SiteObject& object) { return object.polygons.empty(); });
  std::move(made.begin(), made.end(), std::back_inserter(objects));
}

}  // namespace
}  // namespace cityshell::tunnel

namespace cityshell {

bool isUnderground(const SourceModel& source, ElementId id) {
  return source.elements[id].role == Role::Stratum || tunnel::structureOf(source, id);
}

Underground deriveTunnels(const SourceModel& source, const Lods& lods, double chordTolerance,
                          Diagnostics& diagnostics) {
  const tunnel::Faceter faceter{source, chordTolerance};
  Underground result{.siteObjects = tunnel::deriveStrata(faceter, diagnostics)};
  for (const tunnel::Structure& structure : tunnel::findStructures(source)) {
    Diagnostic failure{Outcome::Doubtful, "no-tunnel-solid", "has no ring or lining that is a tube",
                       source.elements[structure.id].identity->guid};
    try {
      if (auto built = tunnel::TunnelBuilder(faceter, structure, lods, diagnostics).build()) {
        result.tunnels.push_back(std::move(*built));
        continue;
      }
    } catch (const GeometryError& error) {
      failure.outcome = Outcome::Failed;
      failure.message = error.what();
    }
    failure.message += "; its elements are written as generic objects";
    diagnostics.push_back(failure);
    tunnel::addGenericObjects(faceter, structure, result.siteObjects, diagnostics);
  }
  return result;
}

}  // namespace cityshell
