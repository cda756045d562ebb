#pragma once

#include <catch2/catch.hpp>
#include <string>
#include <vector>

#include "adapters/input/ifc/read_ifc.h"
#include "tests/step/step_text.h"

namespace cityshell::test {

/// A project in millimetres, with the ids below 10: #1 the project, #4 the millimetre, #5 the
/// metre, #6 the model context, #7 the identity placement and #8 true north.
inline const std::string kMillimetreProject = R"(
#1=IFCPROJECT('project',$,'P',$,$,$,$,(#6),#2);
#2=IFCUNITASSIGNMENT((#4));
#3=IFCCARTESIANPOINT((0.,0.,0.));
#4=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
#5=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#6=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#7,#8);
#7=IFCAXIS2PLACEMENT3D(#3,$,$);
#8=IFCDIRECTION((-3.,4.));
)";

/// `#id`, a placement at `coordinates`. Takes the next two ids too.
inline std::string placement(int id, const std::string& coordinates) {
  const auto ref = [&](int offset) { return "#" + std::to_string(id + offset); };
  return ref(0) + "=IFCLOCALPLACEMENT($," + ref(1) + ");" + ref(1) + "=IFCAXIS2PLACEMENT3D(" +
         ref(2) + ",$,$);" + ref(2) + "=IFCCARTESIANPOINT((" + coordinates + "));";
}

/// What comes of reading some files.
struct Reading {
  explicit Reading(const std::vector<step::File>& files)
      : model(ifc::readIfc(files, {}, diagnostics).model) {}
  /// One file, of kMillimetreProject and `data`.
  explicit Reading(const std::string& data, const std::string& schema = "IFC4")
      : Reading(std::vector{stepFile(kMillimetreProject + data, schema)}) {}

  [[nodiscard]] ElementId id(const std::string& guid) const {
    for (const ElementId id : model.elements.ids()) {
      if (model.elements[id].identity->guid == guid) return id;
    }
    return {};
  }
  const Element& operator[](const std::string& guid) const {
    REQUIRE(id(guid).value() < model.elements.size());
    return model.elements[id(guid)];
  }
  [[nodiscard]] std::ptrdiff_t count(std::string_view code) const {
    return countCode(diagnostics, code);
  }

  Diagnostics diagnostics;
  SourceModel model;
};

inline double number(const Identity& identity, const std::string& key) {
  return std::get<double>(identity.attributes.at(key));
}

inline std::string text(const Identity& identity, const std::string& key) {
  return std::get<std::string>(identity.attributes.at(key));
}

}  // namespace cityshell::test
