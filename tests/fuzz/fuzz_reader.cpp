// Reads any bytes as IFC, all but the shapes. Only an InputError may come of it, and all text that
// comes out must be UTF-8.

#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "adapters/input/ifc/part.h"
#include "adapters/input/step/encoding.h"
#include "kernel/base/error.h"

namespace cityshell {
namespace {

constexpr int kMaxListDepth = 4;

void require(bool holds) {
  if (!holds) std::abort();
}

void visit(const PropertyValue& value) {
  if (const auto* text = std::get_if<std::string>(&value)) require(step::isUtf8(*text));
  if (const auto* number = std::get_if<double>(&value)) require(std::isfinite(*number));
}

void visit(const Identity& identity) {
  require(step::isUtf8(identity.guid) && step::isUtf8(identity.name));
  for (const auto& [name, value] : identity.attributes) visit(value);
  for (const PropertySet& set : *identity.propertySets) {
    for (const Property& property : set.properties) visit(property.value);
  }
  if (const auto& colour = *identity.colour) require(colour->red >= 0 && colour->red <= 1);
}

void visit(step::List list, int depth) {
  for (const step::Value value : list) {
    switch (value.kind()) {
      case step::Kind::Text: require(step::isUtf8(value.text())); break;
      case step::Kind::Real: require(std::isfinite(value.real())); break;
      case step::Kind::List:
        if (depth < kMaxListDepth) visit(value.list(), depth + 1);
        break;
      default: break;
    }
  }
}

void read(std::string bytes) {
  const step::File file = step::File::fromBytes(std::move(bytes));
  Diagnostics diagnostics = file.diagnostics();
  const ifc::Part part =
      ifc::readPart(std::make_shared<ifc::Source>(file, diagnostics), {}, diagnostics);

  visit(*part.model.project);
  for (const Element& element : part.model.elements) visit(*element.identity);
  for (const Diagnostic& diagnostic : diagnostics) require(step::isUtf8(diagnostic.message));
  if (const auto& map = part.model.georeference.map) {
    require(map->toMap.determinant() > 0 && std::isfinite(map->toMap.origin.z));
  }
  for (const step::Entity item : file.all("IfcRepresentationItem")) visit(item.arguments(), 0);
}

}  // namespace
}  // namespace cityshell

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    cityshell::read({data, data + size});
  } catch (const cityshell::InputError& error) {
    cityshell::require(cityshell::step::isUtf8(error.what()));
  }
  return 0;
}
