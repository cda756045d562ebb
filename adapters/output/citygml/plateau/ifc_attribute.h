#pragma once

#include <functional>
#include <set>
#include <string_view>
#include <vector>

#include "adapters/output/citygml/plateau/ifc_classes.h"
#include "adapters/output/citygml/xml_writer.h"
#include "kernel/model/identity.h"

namespace cityshell::citygml::plateau {

/// The uro:Ifc attributes of one feature. It keeps account of the values that they take, so that
/// the others can be written as generic attributes.
class IfcAttributes {
 public:
  /// `property` is the element that holds each of them.
  IfcAttributes(std::string_view property, bool withPropertySets)
      : property_(property), withPropertySets_(withPropertySets) {}

  /// What `source` has for the fields of `type`. A value that the schema would refuse is not taken,
  /// and an attribute with no values is not written.
  void add(const IfcClass& type, const Identity& source);

  /// `source` with the attributes that were not taken, and likewise its standard property sets.
  [[nodiscard]] IdentityPtr remainderOf(const IdentityPtr& source) const;

  void write(XmlWriter& xml) const;

 private:
  /// Writes one element. Empty if there is no value for it.
  using Content = std::function<void(XmlWriter&)>;

  void collect(const IfcClass& type, const Identity& source, std::vector<Content>& contents);
  Content contentOf(const IfcClass& type, const Field& field, const Identity& source);

  std::string_view property_;
  bool withPropertySets_;
  std::vector<std::pair<const IfcClass*, std::vector<Content>>> attributes_;
  std::set<const PropertyValue*> taken_;
};

}  // namespace cityshell::citygml::plateau
