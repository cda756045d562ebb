#pragma once

#include <span>
#include <vector>

#include "algorithms/elements/shape.h"
#include "kernel/model/source_model.h"

namespace cityshell {

/// The faceted shapes of a model's elements, each made once, when it is first asked for.
/// Any thread may read them. The model must outlive this.
class ElementShapes {
 public:
  ElementShapes(const SourceModel& model, double chordTolerance);
  ElementShapes(const ElementShapes&) = delete;
  ElementShapes& operator=(const ElementShapes&) = delete;
  ~ElementShapes();

  [[nodiscard]] const SourceModel& model() const { return model_; }
  [[nodiscard]] const Element& element(ElementId id) const { return model_.elements[id]; }

  [[nodiscard]] double chordTolerance() const { return chordTolerance_; }

  /// With no opening cut.
  [[nodiscard]] const Shape& uncut(ElementId id) const { return uncut_[id]->shape; }
  /// With only the openings cut that no door or window fills.
  [[nodiscard]] const Shape& sealed(ElementId id) const { return sealed_[id]->shape; }
  /// With all its openings cut.
  [[nodiscard]] const Shape& finished(ElementId id) const { return finished_[id]->shape; }

  /// The opening that a door or window is stated to fill, or else the empty one that it is in.
  [[nodiscard]] ElementId openingOf(ElementId filler) const { return openingOf_[filler]; }
  [[nodiscard]] std::span<const ElementId> fillersOf(ElementId opening) const {
    return fillersOf_[opening];
  }

  /// What went wrong with the shapes made so far.
  [[nodiscard]] Diagnostics diagnostics() const;

 private:
  struct Made {
    Shape shape;
    Diagnostics diagnostics;
  };

  [[nodiscard]] Lazy<Made> deferred(ElementId id, std::vector<ElementId> openings) const;
  void matchFillers();

  const SourceModel& model_;
  double chordTolerance_;
  Table<ElementId, Lazy<Made>> uncut_, sealed_, finished_;
  Table<ElementId, ElementId> openingOf_;
  Table<ElementId, std::vector<ElementId>> fillersOf_;
};

}  // namespace cityshell
