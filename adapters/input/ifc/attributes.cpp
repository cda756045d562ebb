#include "adapters/input/ifc/attributes.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "adapters/input/ifc/tolerate.h"

namespace cityshell::ifc {
namespace {

using step::Entity;
using step::Kind;
using step::Measure;
using step::Value;

/// How far a classification reference may lie below its system. More means a cycle.
constexpr int kMaxClassificationDepth = 16;

double sizeOf(Measure measure, const Units& units) {
  switch (measure) {
    case Measure::Length: return units.length;
    case Measure::Area: return units.area;
    case Measure::Volume: return units.volume;
    case Measure::Mass: return units.mass;
    case Measure::Angle: return units.angle;
    default: return 1;
  }
}

std::optional<PropertyValue> attributeValue(Value value, Measure measure, const Units& units) {
  if (!value || measure == Measure::None) return plainValue(value);
  if (measure == Measure::CompoundAngle && value.list().empty()) return std::nullopt;
  const double number =
      measure == Measure::CompoundAngle ? degreesOf(value) : value.real() * sizeOf(measure, units);
  if (!std::isfinite(number)) value.fail("is too large");
  return number;
}

void setText(Attributes& attributes, const std::string& key, std::string text) {
  if (!text.empty()) attributes[key] = std::move(text);
}

std::string joined(const std::vector<std::string>& items) {
  std::string text;
  for (const std::string& item : items) {
    if (!item.empty()) text += (text.empty() ? "" : ", ") + item;
  }
  return text;
}

void addAddress(Entity object, Attributes& attributes) {
  for (const std::string_view name : {"SiteAddress", "BuildingAddress", "ShaftAddress"}) {
    if (!object[name]) continue;
    const Entity address = object[name].entity("IfcPostalAddress");
    for (const std::string_view field : address.attributeNames()) {
      const Value value = address[field];
      setText(attributes, "Address." + std::string(field),
              value.kind() == Kind::Enumeration ? value.enumeration() : value.textOrEmpty());
    }
    std::vector<std::string> lines;
    for (const Value line : address["AddressLines"].list()) lines.push_back(line.textOrEmpty());
    setText(attributes, "Address.AddressLines", joined(lines));
  }
}

void addType(Entity object, Entity type, Attributes& attributes) {
  setText(attributes, "TypeName", type["Name"].textOrEmpty());
  for (const Value kind : {object["PredefinedType"], object["ShapeType"], type["PredefinedType"]}) {
    if (kind.kind() != Kind::Enumeration) continue;
    attributes["PredefinedType"] = kind.enumeration();
    if (!kind.isItem("NOTDEFINED")) break;
  }
  if (!type) return;
  // A type's other enumerations: a door style's OperationType, a segment type's SegmentType.
  for (const std::string_view name : type.attributeNames()) {
    const Value value = type[name];
    if (value.kind() == Kind::Enumeration && !value.isItem("NOTDEFINED") && !value.isItem("T") &&
        !value.isItem("F")) {
      attributes.emplace(name, value.enumeration());
    }
  }
}

void addWhole(Entity whole, const Associations& associations, Attributes& attributes) {
  if (!whole) return;
  Attributes own;
  addType(whole, associations.of(whole).type, own);
  setText(attributes, "Whole.GlobalId", whole["GlobalId"].textOrEmpty());
  setText(attributes, "Whole.Class", std::string(whole.type()));
  setText(attributes, "Whole.Name", whole["Name"].textOrEmpty());
  setText(attributes, "Whole.PredefinedType", std::string(textOf(own, "PredefinedType")));
}

void addMaterial(Entity material, Attributes& attributes) {
  std::vector<std::string> names;
  for (const Entity member : materialsIn(material)) names.push_back(member["Name"].textOrEmpty());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  setText(attributes, "Material", joined(names));
}

void addLayers(Entity material, const Units& units, Attributes& attributes) {
  if (material["ForLayerSet"]) material = material["ForLayerSet"].entity();
  if (!material["MaterialLayers"]) return;
  std::vector<std::string> names;
  std::vector<double> thicknesses;
  for (const Entity layer : material["MaterialLayers"].list().entities()) {
    if (!layer["LayerThickness"]) return;
    const Entity named = layer["Material"] ? layer["Material"].entity() : layer;
    names.push_back(named["Name"].textOrEmpty());
    std::ranges::replace(names.back(), ';', ',');
    thicknesses.push_back(layer["LayerThickness"].real() * units.length);
  }
  setText(attributes, "Layers.Materials", fmt::format("{}", fmt::join(names, "; ")));
  setText(attributes, "Layers.Thicknesses", fmt::format("{:.6g}", fmt::join(thicknesses, " ")));
}

Attributes readClassification(Entity reference) {
  Attributes fields;
  Entity system = reference;
  for (int depth = 0; depth < kMaxClassificationDepth && system["ReferencedSource"]; ++depth) {
    system = system["ReferencedSource"].entity();
  }
  if (system.is("IfcClassification")) setText(fields, "Source", system["Name"].textOrEmpty());
  if (!reference.is("IfcClassificationReference")) return fields;
  setText(fields, "Identification", reference["ItemReference"].textOrEmpty());
  for (const char* name : {"Identification", "Name", "Location"}) {
    setText(fields, name, reference[name].textOrEmpty());
  }
  return fields;
}

/// A reference tells what the document itself does not.
Attributes readDocument(Entity document) {
  Attributes fields;
  for (const Entity each : {document, document["ReferencedDocument"].entityIfAny()}) {
    setText(fields, "Identification", each["ItemReference"].textOrEmpty());
    setText(fields, "Identification", each["DocumentId"].textOrEmpty());
    for (const char* name : {"Identification", "Name", "Description", "Location", "Revision"}) {
      setText(fields, name, each[name].textOrEmpty());
    }
  }
  return fields;
}

/// The fields of each entity, under "Kind.", "Kind2." and so on.
void addNumbered(const std::string& kind, const std::vector<Entity>& entities,
                 Attributes (*read)(Entity), Attributes& attributes) {
  std::vector<Attributes> all(entities.size());
  std::transform(entities.begin(), entities.end(), all.begin(), read);
  std::sort(all.begin(), all.end());
  int count = 0;
  for (const Attributes& fields : all) {
    if (fields.empty()) continue;
    const std::string prefix = kind + (++count > 1 ? std::to_string(count) : "") + ".";
    for (const auto& [name, value] : fields) attributes[prefix + name] = value;
  }
}

}  // namespace

std::optional<PropertyValue> plainValue(Value value) {
  switch (value.kind()) {
    case Kind::Integer: return value.integer();
    case Kind::Real: return value.real();
    case Kind::Text:
      if (std::string text = value.text(); !text.empty()) return text;
      return std::nullopt;
    case Kind::Enumeration:
      if (value.isItem("U")) return std::nullopt;
      if (value.isItem("T") || value.isItem("F")) return value.isItem("T");
      return value.enumeration();
    default: return std::nullopt;
  }
}

double degreesOf(Value compoundAngle) {
  // All parts should carry the sign, but writers also give it to the first alone, even if it is 0.
  double degrees = 0;
  bool negative = false;
  const std::vector<double> parts = compoundAngle.list().reals();
  std::size_t i = 0;
  for (const double perDegree : {1.0, 60.0, 3600.0, 3600e6}) {
    if (i == parts.size()) break;
    negative = negative || parts[i] < 0 || (degrees == 0 && std::signbit(parts[i]));
    degrees += std::abs(parts[i++]) / perDegree;
  }
  return negative ? -degrees : degrees;
}

Attributes readPlainAttributes(Entity entity, const Units& units, Diagnostics& diagnostics) {
  Attributes attributes;
  for (const std::string_view name : entity.attributeNames()) {
    if (name == "GlobalId" || name == "Name") continue;
    tolerate(diagnostics, [&] {
      const Value value = entity[name];
      if (auto plain = attributeValue(value, value.measure(), units)) {
        attributes.emplace(name, std::move(*plain));
      }
    });
  }
  return attributes;
}

Attributes readAttributes(Entity object, const Units& units, const Associations& associations,
                          Diagnostics& diagnostics) {
  Attributes attributes = readPlainAttributes(object, units, diagnostics);
  const Association& own = associations.of(object);
  const Association& classified = own.classifications.empty() ? associations.of(own.type) : own;
  addType(object, own.type, attributes);
  addWhole(own.whole, associations, attributes);
  tolerate(diagnostics, [&] { addAddress(object, attributes); });
  tolerate(diagnostics, [&] {
    addMaterial(associations.materialOf(object), attributes);
    addLayers(associations.materialOf(object), units, attributes);
  });
  tolerate(diagnostics, [&] {
    addNumbered("Classification", classified.classifications, readClassification, attributes);
  });
  tolerate(diagnostics, [&] { addNumbered("Document", own.documents, readDocument, attributes); });
  return attributes;
}

std::string_view textOf(const Attributes& attributes, std::string_view key) {
  const auto found = attributes.find(key);
  const auto* text = found != attributes.end() ? std::get_if<std::string>(&found->second) : nullptr;
  return text != nullptr ? std::string_view(*text) : std::string_view();
}

std::optional<double> numberOf(const Attributes& attributes, std::string_view key) {
  const auto found = attributes.find(key);
  if (found == attributes.end()) return std::nullopt;
  if (const auto* real = std::get_if<double>(&found->second)) return *real;
  if (const auto* whole = std::get_if<std::int64_t>(&found->second)) {
    return static_cast<double>(*whole);
  }
  return std::nullopt;
}

}  // namespace cityshell::ifc
