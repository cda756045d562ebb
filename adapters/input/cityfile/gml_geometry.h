#pragma once

#include <map>
#include <vector>

#include "adapters/input/cityfile/xml_document.h"

namespace cityshell::cityfile {

/// Reads GML 3.1 and 3.2 surfaces and solids into a CityFile. A polygon is one face, however often
/// it is linked to.
class GmlGeometryReader {
 public:
  /// `budget` is how many elements and copied points it may go through in all.
  GmlGeometryReader(const XmlDocument& document, CityFile& file, std::size_t budget)
      : document_(document), file_(file), budget_(budget) {}

  /// A surface, a solid, or a collection or instance of them?
  static bool isGeometry(pugi::xml_node node);

  /// More than one for a mixed collection, and none for points and lines.
  std::vector<CityFile::Geometry> read(pugi::xml_node node, int depth = 0);

  /// Notes the element's srsName, if it has one.
  void noteCrs(pugi::xml_node node);

 private:
  void enter(pugi::xml_node node, int depth);
  void spend(pugi::xml_node node, std::size_t amount);
  std::vector<pugi::xml_node> members(pugi::xml_node node);
  void addFaces(pugi::xml_node node, bool reversed, CityFile::Shell& shell, int depth);
  void addSolids(pugi::xml_node node, CityFile::Geometry& geometry, int depth);
  void addPoints(pugi::xml_node node, Ring& ring, int depth);
  CityFile::FaceId face(pugi::xml_node polygon);
  std::vector<CityFile::Geometry> instance(pugi::xml_node node, int depth);

  const XmlDocument& document_;
  CityFile& file_;
  std::size_t budget_;
  std::map<pugi::xml_node, CityFile::FaceId> faces_;
  bool inTemplate_ = false;
};

}  // namespace cityshell::cityfile
