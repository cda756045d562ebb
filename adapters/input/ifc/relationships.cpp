#include "adapters/input/ifc/relationships.h"

#include "adapters/input/ifc/tolerate.h"
#include "kernel/base/parallel.h"

namespace cityshell::ifc {

using step::Entity;
using step::Value;

std::vector<Relationship> readRelationships(const step::File& file, std::string_view type,
                                            std::string_view relating, std::string_view related) {
  return parallelMap(file.all(type), [&](Entity entity) {
    Relationship relationship;
    relationship.relating = referents(entity[relating], relationship.diagnostics);
    relationship.related = referents(entity[related], relationship.diagnostics);
    return relationship;
  });
}

void checkLinkCount(std::size_t links, const step::File& file) {
  constexpr std::size_t kMaxLinks = 40'000'000;
  if (links <= kMaxLinks) return;
  throw InputError(file.name() + ": its relationships make more links than the limit of " +
                   std::to_string(kMaxLinks));
}

std::vector<Entity> referents(Value references, Diagnostics& diagnostics) {
  std::vector<Entity> entities;
  const auto add = [&](Value reference) {
    if (reference) tolerate(diagnostics, [&] { entities.push_back(reference.entity()); });
  };
  if (references.kind() == step::Kind::List) {
    for (const Value reference : references.list()) add(reference);
  } else {
    add(references);
  }
  return entities;
}

}  // namespace cityshell::ifc
