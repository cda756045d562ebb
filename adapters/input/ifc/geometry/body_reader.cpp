#include "adapters/input/ifc/geometry/body_reader.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "adapters/input/ifc/geometry/items.h"
#include "adapters/input/ifc/geometry/outlines.h"
#include "adapters/input/ifc/geometry/placements.h"
#include "adapters/input/ifc/geometry/representations.h"

namespace cityshell::ifc {

using geometry::chooseRepresentations;
using geometry::Reading;

struct BodyReader::Shared {
  Shared(std::shared_ptr<const step::File> source, const Units& sourceUnits)
      : file(std::move(source)),
        units(sourceUnits),
        placements(*file),
        outlines(*file, units, placements) {}

  Body read(step::Entity product, Reading& reading) {
    const geometry::Representations chosen = chooseRepresentations(product);
    if (chosen.empty()) return {};
    const Transform placement = placements.of(product, reading);
    Body body;
    for (const step::Entity representation : chosen.body) {
      body.add(items.read(representation, reading));
    }
    if (chosen.body.empty()) body = outlines.read(product, chosen, placement.origin.z, reading);
    const bool explained = std::any_of(
        reading.diagnostics().begin(), reading.diagnostics().end(),
        [](const Diagnostic& diagnostic) { return diagnostic.outcome >= Outcome::Skipped; });
    if (body.empty() && !explained) {
      reading.note(Outcome::Failed, "empty-shape", product, "nothing is left of its shape");
    }
    return body.placed(placement);
  }

  std::shared_ptr<const step::File> file;
  Units units;
  geometry::Placements placements;
  geometry::Outlines outlines;
  geometry::Items items;
};

BodyReader::BodyReader(std::shared_ptr<const step::File> file, const Units& units)
    : shared_(std::make_shared<Shared>(std::move(file), units)) {}

bool BodyReader::hasBody(const step::Entity& product) const {
  try {
    return !chooseRepresentations(product).empty();
  } catch (const InputError&) {
    return true;
  }
}

bool BodyReader::isReferenceOnly(const step::Entity& opening) const {
  try {
    return chooseRepresentations(opening).bodyIsReference;
  } catch (const InputError&) {
    return false;
  }
}

BuiltBody BodyReader::read(const step::Entity& product) const {
  Reading reading(shared_->units, shared_->file->schema());
  BuiltBody built;
  try {
    reading.attemptUnguarded(product, [&] { built.body = shared_->read(product, reading); });
  } catch (const geometry::TooComplex& error) {
    reading.diagnostics().clear();  // How far the reading got depends on what others had built.
    reading.note(Outcome::Failed, "shape-too-complex", product, error.what());
  }
  // A map that is used many times reports its faults once.
  std::unordered_set<std::string> said;
  for (Diagnostic& diagnostic : reading.diagnostics()) {
    if (!said.insert(diagnostic.message).second) continue;
    diagnostic.guid = product["GlobalId"].textOrEmpty();
    built.diagnostics.push_back(std::move(diagnostic));
  }
  return built;
}

Transform BodyReader::placement(const step::Entity& product) const {
  Reading reading(shared_->units);
  try {
    return shared_->placements.of(product, reading);
  } catch (const GeometryError& error) {
    product.fail(fmt::format("cannot be placed: {}", error.what()));
  }
}

}  // namespace cityshell::ifc
