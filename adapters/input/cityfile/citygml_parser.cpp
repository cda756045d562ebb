#include <cctype>
#include <map>
#include <utility>

#include "adapters/input/cityfile/gml_generics.h"
#include "adapters/input/cityfile/gml_geometry.h"
#include "adapters/input/cityfile/gml_points.h"
#include "adapters/input/cityfile/parsers.h"
#include "adapters/input/cityfile/xml_document.h"

namespace cityshell::cityfile {
namespace {

using FeatureId = CityFile::FeatureId;

/// "2" of "lod2Solid".
std::string lodOf(pugi::xml_node property) {
  const std::string_view name = localName(property);
  const bool has = name.size() > 3 && name.starts_with("lod") && name[3] >= '0' && name[3] <= '9';
  return has ? std::string(1, name[3]) : "";
}

bool holdsGeometry(pugi::xml_node property) {
  return !lodOf(property).empty() && property.first_child().type() != pugi::node_pcdata;
}

/// From the namespace of the root.
std::string formatOf(pugi::xml_node root) {
  const std::string_view name = root.name();
  const std::size_t colon = name.find(':');
  const std::string key =
      colon == std::string_view::npos ? "xmlns" : "xmlns:" + std::string(name.substr(0, colon));
  const std::string_view space = root.attribute(key.c_str()).value();
  for (const char* version : {"1.0", "2.0", "3.0"}) {
    if (space.ends_with(version)) return std::string("CityGML ") + version;
  }
  return "CityGML";
}

/// Extensions add types of their own, so a feature is known by its form: GML names objects with a
/// capital, and those that are features have an identity, a geometry or a place in the model.
bool isFeature(pugi::xml_node node) {
  const std::string_view name = localName(node);
  if (name.empty() || std::isupper(static_cast<unsigned char>(name[0])) == 0) return false;
  if (name == "Address" || name == "Envelope" || name.ends_with("Attribute") ||
      std::string_view(node.name()).starts_with("gml:")) {
    return false;
  }
  const CityFile::Feature probe{.type = std::string(name)};
  return !attribute(node, "id").empty() || localName(node.parent()) == "cityObjectMember" ||
         probe.surfaceKind() || probe.isConstruction() || probe.isInterior() ||
         !node.find_child(holdsGeometry).empty();
}

class CityGmlParser {
 public:
  CityGmlParser(std::string_view text, const std::string& name)
      : document_(text, name), geometry_(document_, file_, text.size() * kPointsPerByte) {}

  CityFile parse() && {
    const pugi::xml_node root = document_.root();
    if (localName(root) != "CityModel")
      document_.fail(root, "not CityGML: the root is no CityModel");
    file_.format = formatOf(root);
    for (const pugi::xml_attribute each : root.attributes()) {
      if (std::string_view(each.name()).starts_with("xmlns")) {
        file_.namespaces.emplace_back(each.value());
      }
    }
    file_.repeatedIds = document_.repeatedIds();
    file_.brokenLinks = document_.brokenLinks();
    readEnvelope(child(child(root, "boundedBy"), "Envelope"));
    readChildren(root, {});
    for (const auto& [owner, target] : links_) {
      if (features_.contains(target)) file_.features[owner].children.push_back(features_[target]);
    }
    for (const auto& [owner, target] : memberships_) {
      if (features_.contains(target)) file_.features[owner].members.push_back(features_[target]);
    }
    for (CityFile::Feature& feature : file_.features) {
      feature.guid = feature.attribute(kGuidAttribute);
    }
    labelFaces();
    return std::move(file_);
  }

 private:
  void readEnvelope(pugi::xml_node envelope) {
    geometry_.noteCrs(envelope);
    for (const pugi::xml_node corner : envelope.children()) {
      file_.envelope.add(bounds(pointsOf(document_, corner)));
    }
  }

  void readChildren(pugi::xml_node node, FeatureId owner) {
    for (const pugi::xml_node each : node.children()) {
      const std::string_view name = localName(each);
      if (each.type() != pugi::node_element || name.starts_with("appearance")) continue;
      if (isFeature(each)) {
        readChildren(each, addFeature(each, owner));
      } else if (!owner || !readProperty(each, owner)) {
        geometry_.noteCrs(each);
        readChildren(each, owner);
      }
    }
  }

  FeatureId addFeature(pugi::xml_node node, FeatureId parent) {
    const FeatureId id = file_.features.add(
        {std::string(attribute(node, "id")), std::string(localName(node)), parent});
    if (parent) file_.features[parent].children.push_back(id);
    return features_[node] = id;
  }

  /// False if it is of no interest itself, though what it holds may be.
  bool readProperty(pugi::xml_node property, FeatureId owner) {
    CityFile::Feature& feature = file_.features[owner];
    const std::string_view name = localName(property);
    const std::string_view link = attribute(property, "href");
    const std::string_view list = attribute(property, "codeSpace");
    const pugi::xml_node value = document_.valueOf(property);
    if (GmlGeometryReader::isGeometry(value)) {
      for (CityFile::Geometry& geometry : geometry_.read(value)) {
        geometry.lod = lodOf(property);
        geometry.property = name;
        feature.geometries.push_back(std::move(geometry));
      }
    } else if (!link.empty()) {
      const bool holds = name == "boundedBy" || name == "boundary" || name == "opening" ||
                         name == "fillingSurface";
      if (holds) links_.emplace_back(owner, value);
      if (name == "groupMember" || name.starts_with("building")) {
        memberships_.emplace_back(owner, value);
      }
      if (value.empty() && !link.starts_with('#') && !lodOf(property).empty()) {
        file_.brokenLinks.push_back(document_.mention(property, link));
      }
    } else if (!property.text().empty() || !list.empty()) {
      feature.values.push_back({std::string(name), property.child_value(), std::string(list),
                                std::string(attribute(property, "uom"))});
    } else {
      return readGeneric(property, feature.attributes);
    }
    return true;
  }

  /// A window or door keeps a face that its host lists too.
  void labelFaces() {
    for (const FeatureId id : file_.features.ids()) {
      const auto kind = file_.features[id].surfaceKind();
      if (!kind) continue;
      for (const CityFile::Geometry& geometry : file_.features[id].geometries) {
        for (const CityFile::FaceUse& use : geometry.faces()) {
          FeatureId& surface = file_.faces[use.face].surface;
          if (!surface || isOpening(*kind)) surface = id;
        }
      }
    }
  }

  XmlDocument document_;
  CityFile file_;
  GmlGeometryReader geometry_;
  std::map<pugi::xml_node, FeatureId> features_;
  std::vector<std::pair<FeatureId, pugi::xml_node>> links_, memberships_;
};

}  // namespace

CityFile parseCityGml(std::string_view text, const std::string& name) {
  return CityGmlParser(text, name).parse();
}

}  // namespace cityshell::cityfile
