#pragma once

#include <functional>
#include <vector>

#include "algorithms/solid/cell_complex.h"
#include "kernel/model/source_model.h"

namespace cityshell {

/// m. A face that overshoots a plane by less than this ends there.
inline constexpr double kOvershoot = 0.002;

/// A convex part of a face, on its snapped plane.
struct Fragment {
  Ring ring;
  const CellPlane* plane = nullptr;
  ElementId source;
  double area = 0;
};

/// More fragments for a cell that none passes through. `isMaterial` says that it lies straight
/// behind an element's face. Any thread may call it.
using Refiner = std::function<std::vector<Fragment>(const ConvexCell& cell, bool isMaterial)>;

/// A binary space partition of the box of `planes`, in which no fragment passes through a cell.
/// Each of its cells is then divided once more, by what `refine` gives.
/// \pre All fragments are ordered by their planes.
CellComplex divideBox(PlaneSet planes, std::vector<Fragment> fragments, const Refiner& refine);

}  // namespace cityshell
