#pragma once

#include <vector>

#include "kernel/model/source_model.h"

namespace cityshell::bridge {

/// The elements that make one bridge.
struct Members {
  ElementId bridge;  ///< What names it.
  std::vector<ElementId> elements;
};

/// Takes the elements of each bridge out of `ids`. Those are the ones that it holds, unless in a
/// building, and the ones in no facility that touch it or stand under it. Shapes that have a
/// bridge's role themselves are one bridge where they touch.
std::vector<Members> takeBridges(const SourceModel& model, std::vector<ElementId>& ids);

}  // namespace cityshell::bridge
