#include "adapters/input/ifc/roles.h"

#include <array>

namespace cityshell::ifc {
namespace {

struct Rule {
  std::string_view type;
  Role role;
  std::string_view predefinedType{};  ///< Empty for any.
};

/// The first rule that fits holds, so the special stand before the general.
constexpr auto kRules = std::to_array<Rule>({
    {"IfcWall", Role::Wall},
    {"IfcFeatureElementSubtraction", Role::Opening},
    {"IfcDoor", Role::Door},
    {"IfcWindow", Role::Window},
    {"IfcSlab", Role::Roof, "ROOF"},
    {"IfcSlab", Role::Stair, "LANDING"},
    {"IfcSlab", Role::Slab},
    {"IfcRoof", Role::Roof},
    {"IfcCurtainWall", Role::CurtainWall},
    {"IfcCovering", Role::Ceiling, "CEILING"},
    {"IfcCovering", Role::Roof, "ROOFING"},
    {"IfcCovering", Role::Other, "SLEEVING"},
    {"IfcCovering", Role::Other, "WRAPPING"},
    {"IfcCovering", Role::Covering},
    {"IfcColumn", Role::Column},
    {"IfcBeam", Role::Beam},
    {"IfcMember", Role::Member},
    {"IfcPlate", Role::Plate},
    {"IfcFooting", Role::Footing},
    {"IfcPile", Role::Footing},
    {"IfcDeepFoundation", Role::Footing},
    {"IfcChimney", Role::Chimney},
    {"IfcStair", Role::Stair},
    {"IfcStairFlight", Role::Stair},
    {"IfcRamp", Role::Ramp},
    {"IfcRampFlight", Role::Ramp},
    {"IfcRailing", Role::Railing},
    {"IfcTransportElement", Role::Transport},
    {"IfcFurnishingElement", Role::Furniture},
    {"IfcReinforcingElement", Role::Reinforcement},

    {"IfcSite", Role::Site},
    {"IfcBuilding", Role::Building},
    {"IfcBridge", Role::Bridge},
    {"IfcBuildingStorey", Role::Storey},
    {"IfcSpace", Role::Space},
    {"IfcGeographicElement", Role::Terrain, "TERRAIN"},
    {"IfcGeographicElement", Role::Landscape},
    {"IfcEarthworksElement", Role::Terrain},

    {"IfcStSegmentRing", Role::SegmentRing},
    {"IfcStTunnel", Role::Tunnel},
    {"IfcStShaft", Role::Shaft},
    {"IfcStSegmentElement", Role::Segment},
    {"IfcStSecondaryLiningElement", Role::Lining},
    {"IfcStShaftElement", Role::Lining},
    {"IfcStStratumElement", Role::Stratum},
    {"IfcStGroundwaterElement", Role::Stratum},
    {"IfcStStratum", Role::Stratum},
    {"IfcStStratumSpace", Role::Stratum},
    {"IfcStObstacle", Role::Extraneous},
    {"IfcStObstacleElement", Role::Extraneous},
    {"IfcStTemporaryFacilityElement", Role::Extraneous},
    {"IfcStShieldMachineElement", Role::Extraneous},
    {"IfcStEarthRetainingWallElement", Role::Extraneous},
    {"IfcStAuxiliaryMeasureElement", Role::Extraneous},
    {"IfcStKnowledge", Role::Extraneous},
    {"IfcGeotechnicalStratum", Role::Stratum},

    // The drafts of IFC4.4
    {"IfcTunnel", Role::Shaft, "SHAFT"},
    {"IfcTunnel", Role::Tunnel},
    {"IfcTunnelPart", Role::Shaft, "SHAFT"},
    {"IfcTunnelPart", Role::Tunnel},
    {"IfcArchElement", Role::Member, "STEELRIB"},
    {"IfcArchElement", Role::Segment, "SEGMENT"},
    {"IfcArchElement", Role::Lining},
    {"IfcGeoScienceElement", Role::Stratum},

    {"IfcBuildingElementProxy", Role::Other, "PROVISIONFORVOID"},
    {"IfcBuildingElementProxy", Role::Other, "PROVISIONFORSPACE"},
    {"IfcBuildingElement", Role::Proxy},
    {"IfcBuiltElement", Role::Proxy},
    {"IfcBuildingElementPart", Role::Proxy},
    {"IfcFeatureElementAddition", Role::Proxy},
    {"IfcElementAssembly", Role::Proxy},
    {"IfcCivilElement", Role::Proxy},
    {"IfcProxy", Role::Proxy},
});

Role roleOfClass(step::Entity product, std::string_view predefinedType) {
  for (const Rule& rule : kRules) {
    const bool kindFits = rule.predefinedType.empty() || rule.predefinedType == predefinedType;
    if (kindFits && product.is(rule.type)) return rule.role;
  }
  // Its subtypes are bridges, roads and the like.
  if (product.type() == "IfcFacility") return Role::Facility;
  if (product.isKnown()) return Role::Other;
  return isSpatial(product) ? Role::Other : Role::Proxy;
}

}  // namespace

bool isSpatial(step::Entity product) {
  return product.is("IfcSpatialStructureElement") || product.is("IfcSpatialElement");
}

bool isService(step::Entity product) {
  return product.is("IfcDistributionElement") || product.is("IfcElectricalElement") ||
         product.is("IfcEquipmentElement");
}

Role roleOf(step::Entity product, std::string_view predefinedType, std::optional<Role> whole) {
  const Role own = roleOfClass(product, predefinedType);
  if (!whole) return own;
  const bool merePiece = product.is("IfcBuildingElementPart") ||
                         product.is("IfcFeatureElementAddition") || own == Role::Proxy;
  if (merePiece) return whole == Role::Opening || whole == Role::SegmentRing ? own : *whole;
  if (product.is("IfcSlab") && (whole == Role::Stair || whole == Role::Ramp)) return *whole;
  if (whole == Role::Roof && (product.is("IfcSlab") || own == Role::Covering)) return Role::Roof;
  return own;
}

}  // namespace cityshell::ifc
