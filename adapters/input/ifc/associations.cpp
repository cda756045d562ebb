#include "adapters/input/ifc/associations.h"

#include "adapters/input/ifc/relationships.h"

namespace cityshell::ifc {

using step::Entity;

Associations::Associations(const step::File& file, Diagnostics& diagnostics) {
  byId_.reserve(file.all("IfcObjectDefinition").size());
  std::size_t links = 0;
  const auto index = [&](std::string_view type, std::string_view relating, const auto& attach) {
    for (const Relationship& each : readRelationships(file, type, relating, "RelatedObjects")) {
      append(diagnostics, each.diagnostics);
      checkLinkCount(links += each.relating.size() * each.related.size(), file);
      for (const Entity object : each.related) {
        for (const Entity target : each.relating) attach(byId_[object.id()], target);
      }
    }
  };
  index("IfcRelDefinesByType", "RelatingType", [](Association& a, Entity e) { a.type = e; });
  index("IfcRelAssociatesMaterial", "RelatingMaterial",
        [](Association& a, Entity e) { a.material = e; });
  index("IfcRelDefinesByProperties", "RelatingPropertyDefinition",
        [](Association& a, Entity e) { a.propertySets.push_back(e); });
  index("IfcRelAssociatesClassification", "RelatingClassification",
        [](Association& a, Entity e) { a.classifications.push_back(e); });
  index("IfcRelAssociatesDocument", "RelatingDocument",
        [](Association& a, Entity e) { a.documents.push_back(e); });

  // What is wrong with these is reported where the elements are linked.
  for (const Relationship& each :
       readRelationships(file, "IfcRelAggregates", "RelatingObject", "RelatedObjects")) {
    if (each.relating.empty() || !each.relating.front().is("IfcElement")) continue;
    const Entity whole = each.relating.front();
    for (const Entity part : each.related) {
      Entity& known = byId_[part.id()].whole;
      if (!known || whole["GlobalId"].textOrEmpty() < known["GlobalId"].textOrEmpty())
        known = whole;
    }
  }

  for (const Entity type : file.all("IfcTypeObject")) {
    for (const Entity set : referents(type["HasPropertySets"], diagnostics)) {
      byId_[type.id()].propertySets.push_back(set);
    }
  }
}

const Association& Associations::of(Entity object) const {
  const auto found = object ? byId_.find(object.id()) : byId_.end();
  return found != byId_.end() ? found->second : none_;
}

Entity Associations::materialOf(Entity object) const {
  const Association& own = of(object);
  return own.material ? own.material : of(own.type).material;
}

std::vector<Entity> materialsIn(Entity material) {
  for (const std::string_view usage : {"ForLayerSet", "ForProfileSet"}) {
    if (material[usage]) material = material[usage].entity();
  }
  std::vector<Entity> members{material};
  for (const std::string_view set :
       {"MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials"}) {
    if (material[set]) members = material[set].list().entities();
  }
  std::vector<Entity> materials;
  for (Entity member : members) {
    if (member["Material"]) member = member["Material"].entity();
    if (member.is("IfcMaterial")) materials.push_back(member);
  }
  return materials;
}

}  // namespace cityshell::ifc
