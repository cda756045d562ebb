#pragma once

#include <cstddef>
#include <memory>

#include "cityshell/source.h"

namespace cityshell::v1 {

/// What a shape does in a building.
enum class Role {
  Wall,
  CurtainWall,
  Slab,
  Roof,
  Ceiling,
  Covering,
  Door,
  Window,
  Space,  ///< The air of a room.
  Footing,
  Column,
  Beam,
  Stair,
  Ramp,
  Railing,
  Furniture,
  Proxy,  ///< Of no stated kind.
  Terrain,
};

/// Makes the Source of one building from the caller's own B-reps. They are in metres with z up,
/// should be solids, and may overlap, touch or leave small gaps.
class CITYSHELL_EXPORT SourceBuilder {
 public:
  /// An element with no guid gets one that is unique in this source only.
  explicit SourceBuilder(const Element& building = {});
  SourceBuilder(const SourceBuilder&) = delete;
  SourceBuilder& operator=(const SourceBuilder&) = delete;
  ~SourceBuilder();

  /// Takes a copy of `shape`, and returns its index in the source's elements. Throws GeometryError
  /// if it has no faces.
  std::size_t add(Role role, const TopoDS_Shape& shape, const Element& element = {});

  /// The same for a void, which is cut from the element `host`. A door or window that stands in
  /// the void fills it. Throws UsageError if there is no such host.
  std::size_t addOpening(std::size_t host, const TopoDS_Shape& shape, const Element& element = {});

  /// Of all that has been added so far.
  [[nodiscard]] Source build() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace cityshell::v1
