#pragma once

#include <string_view>
#include <vector>

#include "adapters/input/step/file.h"
#include "kernel/base/diagnostic.h"

namespace cityshell::ifc {

/// The entities on the two sides of an IfcRelationship.
struct Relationship {
  std::vector<step::Entity> relating, related;
  Diagnostics diagnostics;  ///< Of references that dangle.
};

/// Each relationship of `type`, by rising id. `relating` and `related` name its attributes.
std::vector<Relationship> readRelationships(const step::File& file, std::string_view type,
                                            std::string_view relating, std::string_view related);

/// Relationships between lists multiply: a few lines can tie each of many parts to each of many
/// openings. Throws InputError if `file` has made more `links` of one kind than memory allows.
void checkLinkCount(std::size_t links, const step::File& file);

/// The entities that a reference or a list of references names. One that dangles is a diagnostic.
std::vector<step::Entity> referents(step::Value references, Diagnostics& diagnostics);

}  // namespace cityshell::ifc
