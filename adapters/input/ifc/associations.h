#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "adapters/input/step/file.h"
#include "kernel/base/diagnostic.h"

namespace cityshell::ifc {

/// What relationships attach to one object or type.
struct Association {
  step::Entity type;
  step::Entity whole;     ///< The element that it is a part of: the roof of a slab.
  step::Entity material;  ///< A material, or any set, list or usage of materials.
  std::vector<step::Entity> propertySets;
  std::vector<step::Entity> classifications;
  std::vector<step::Entity> documents;
};

/// A file's relationships, turned round to be found from the objects.
class Associations {
 public:
  Associations(const step::File& file, Diagnostics& diagnostics);

  /// Empty for a false entity.
  [[nodiscard]] const Association& of(step::Entity object) const;

  /// The material of `object`, or else of its type.
  [[nodiscard]] step::Entity materialOf(step::Entity object) const;

 private:
  std::unordered_map<std::uint64_t, Association> byId_;
  Association none_;
};

/// The IfcMaterials in a material, set, list or usage, in order. Throws InputError.
std::vector<step::Entity> materialsIn(step::Entity material);

}  // namespace cityshell::ifc
