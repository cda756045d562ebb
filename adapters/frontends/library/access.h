#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "adapters/operations/convert.h"
#include "cityshell/convert.h"

namespace cityshell::v1 {

struct Source::State {
  ifc::Project project;
  cityshell::Diagnostics diagnostics;  ///< Of reading it.
  std::vector<std::string> names;      ///< Its paths, or what stands for them in messages.
  std::vector<Element> elements{};
  std::vector<ElementId> ids{};  ///< Of each of those.
};

/// The library's way into its own handles.
struct Access {
  using SourceState = Source::State;
  using ModelState = Model::State;

  static const std::shared_ptr<const SourceState>& stateOf(const Source& source) {
    return source.state_;
  }
  static Source handle(std::shared_ptr<const SourceState> state) {
    return Source(std::move(state));
  }
  static Model handle(std::shared_ptr<const ModelState> state) { return Model(std::move(state)); }
};

}  // namespace cityshell::v1
