#include "adapters/output/html/write_html.h"

#include <unordered_map>

#include "adapters/output/html/page.h"
#include "adapters/output/scene/scene.h"
#include "kernel/base/error.h"

namespace cityshell::html {
namespace {

std::string_view nameOf(scene::Layer layer) {
  constexpr std::array kNames{"shell",  "outdoors", "rooms",     "indoors",
                              "lining", "site",     "structure", "source"};
  return kNames.at(static_cast<std::size_t>(layer));
}

/// The JSON that page/model.js reads. Each source object is described once, and named by number.
class ModelWriter {
 public:
  ModelWriter(const Document& document, const crs::Frame& frame, TextStream& out)
      : document_(document), frame_(frame), scene_(scene::sceneOf(document)), json_(out) {}

  void write(std::span<const Warning> warnings) {
    json_.object([&] {
      scene::writePosition(scene_, json_);
      refer("project", document_.model.project);
      json_.key("levels").values(scene_.levels);
      json_.key("materials").each(scene::kMaterials, [&](const auto& one) { material(one); });
      json_.key("parts").each(scene_.parts, [&](const auto& one) { part(one); });
      json_.key("storeys").each(document_.model.buildings, [&](const auto& one) { storeys(one); });
      json_.key("verdicts").each(document_.model.buildings, [&](const auto& one) { verdict(one); });
      json_.key("toLocal").array([&] { localAxes(); });
      json_.key("warnings").each(warnings, [&](const auto& one) { warning(one); });
      json_.key("sources").each(sources_, [&](const auto& one) { source(one); });
    });
  }

 private:
  [[nodiscard]] Vec3 inScene(Vec3 local) const {
    return scene_.fromSystem.point(frame_.fromLocal(local));
  }

  void coordinates(Vec3 point) {
    for (int axis = 0; axis < 3; ++axis) json_.fixed(point[axis], scene::kDecimals);
  }

  void refer(std::string_view key, const IdentityPtr& source) {
    if (!source) return;
    const auto [entry, isNew] = numbers_.try_emplace(source.get(), sources_.size());
    if (isNew) sources_.push_back(source);
    json_.member(key, entry->second);
  }

  void material(const scene::Material& material) {
    json_.object([&] {
      json_.member("name", material.name).member("colour", material.colour);
      json_.member("opacity", material.opacity);
    });
  }

  void part(const scene::Part& part) {
    json_.object([&] {
      json_.member("id", part.id).member("type", part.type).member("layer", nameOf(part.layer));
      json_.key("levels").values(part.levels);
      refer("source", part.source);
      refer("storey", part.storey);
      json_.key("patches").each(part.patches, [&](const auto& one) { patch(one); });
    });
  }

  void patch(const scene::Patch& patch) {
    json_.object([&] {
      json_.member("id", patch.id).member("material", patch.material);
      refer("source", patch.source);
      json_.key("vertices").each(patch.vertices, [&](Vec3 vertex) { coordinates(vertex); });
      json_.key("corners").each(patch.triangles, [&](const Corners& triangle) {
        for (const std::uint32_t corner : triangle) json_.value(corner);
      });
    });
  }

  void storeys(const Building& building) {
    for (const Storey& storey : building.storeys) {
      const Vec3 middle = frame_.toLocal(scene_.origin);
      json_.object([&] {
        refer("source", storey.source);
        refer("building", building.source);
        json_.key("elevation");
        json_.fixed(inScene({middle.x, middle.y, storey.elevation}).z, scene::kDecimals);
      });
    }
  }

  void verdict(const Building& building) {
    json_.object([&] {
      refer("building", building.source);
      json_.key("reasons").each(building.doubts, [&](const auto& one) { json_.value(one.code); });
    });
  }

  /// The scene's origin in the local frame, then the images of its axes, for the user's
  /// overrulings.
  void localAxes() {
    constexpr double kBaseline = 100;  // m
    const auto local = [&](Vec3 point) {
      return frame_.toLocal(scene_.fromSystem.inverse().point(point));
    };
    coordinates(local({}));
    for (const Vec3 axis : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, kUp}) {
      const Vec3 image = (local(axis * kBaseline) - local({})) / kBaseline;
      for (int i = 0; i < 3; ++i) json_.value(image[i]);
    }
  }

  void warning(const Warning& warning) {
    const Diagnostic& diagnostic = *warning.diagnostic;
    json_.object([&] {
      json_.member("outcome", warning.outcome).member("code", diagnostic.code);
      json_.member("message", diagnostic.message).member("ifcGlobalId", diagnostic.guid);
      json_.member("ifcClass", warning.className).member("name", warning.name);
      if (!diagnostic.place) return;
      try {
        const Vec3 place = inScene(*diagnostic.place);
        json_.key("place").array([&] { coordinates(place); });
      } catch (const InputError& offTheMap) {  // A stray element may be left out for just that.
        json_.member("unplaced", offTheMap.what());
      }
    });
  }

  /// [name, [[name, value, unit], ...]]
  void propertySet(std::string_view name, const std::vector<Property>& properties) {
    if (properties.empty()) return;
    json_.array([&] {
      json_.value(name).each(properties, [&](const Property& property) {
        json_.values(std::array{property.name, textOf(&property.value), property.unit});
      });
    });
  }

  void source(const IdentityPtr& source) {
    std::vector<Property> attributes;
    for (const auto& [name, value] : source->attributes) attributes.push_back({name, value});
    json_.object([&] {
      scene::writeReference(source, json_);
      json_.key("sets").array([&] {
        propertySet("Attributes", attributes);
        if (document_.description != Description::Everything) return;
        for (const PropertySet& set : *source->propertySets) propertySet(set.name, set.properties);
      });
    });
  }

  const Document& document_;
  const crs::Frame& frame_;
  scene::Scene scene_;
  JsonWriter json_;
  std::vector<IdentityPtr> sources_;
  std::unordered_map<const Identity*, std::size_t> numbers_;
};

/// Only a '<' can end a script element or change how it is read, and in JSON it is within a string.
void writeInScript(std::string_view json, TextStream& out) {
  for (std::size_t at = 0; (at = json.find('<')) != std::string_view::npos;) {
    out << json.substr(0, at) << "\\u003c";
    json.remove_prefix(at + 1);
  }
  out << json;
}

}  // namespace

void write(const Document& document, const crs::Frame& frame, std::span<const Warning> warnings,
           TextStream& out) {
  const std::size_t mark = kPage.find(kModelMark);
  out << kPage.substr(0, mark);
  TextStream script([&](std::string_view json) { writeInScript(json, out); });
  ModelWriter(document, frame, script).write(warnings);
  script.flush();
  out << kPage.substr(mark + kModelMark.size());
}

}  // namespace cityshell::html
