#pragma once

#include <initializer_list>
#include <string>

#include "adapters/output/citygml/options.h"
#include "adapters/output/citygml/plateau/codes.h"
#include "adapters/output/citygml/plateau/ifc_classes.h"
#include "adapters/output/writing/document.h"

namespace cityshell::citygml::plateau {

/// The code list of the kinds of a tunnel's LOD. It tells apart only those of LOD4.
inline constexpr std::string_view kTunnelLodTypes = "Tunnel_lodType";

/// The i-UR attributes that end each kind of feature.
class Profile {
 public:
  Profile(const Document& document, const PlateauOptions& options);

  [[nodiscard]] const std::string& creationDate() const { return creationDate_; }

  /// `number` is the building's place in the document.
  void extend(const Building& building, std::size_t number, XmlWriter& xml) const;
  void extend(const Surface& surface, XmlWriter& xml) const;
  void extend(const Room& room, XmlWriter& xml) const;
  void extend(const Fixture& fixture, XmlWriter& xml) const;
  void extend(Group group, const IdentityPtr& source, XmlWriter& xml) const;
  void extend(const SiteObject& object, XmlWriter& xml) const;

  /// uro:DataQualityAttribute as the value of `property`, with `lodTypes` as its code list.
  void quality(std::string_view property, std::string_view lodTypes, XmlWriter& xml) const;

 private:
  void describe(std::string_view property, const IdentityPtr& source,
                std::initializer_list<const IfcClass*> types, XmlWriter& xml) const;

  const Document& document_;
  PlateauOptions options_;
  std::string creationDate_;
};

}  // namespace cityshell::citygml::plateau
