#pragma once

#include <cstddef>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "kernel/base/diagnostic.h"
#include "kernel/base/index.h"
#include "kernel/geometry/polygon.h"
#include "kernel/model/solid.h"

namespace cityshell {

/// Anyone's CityGML or CityJSON as it was read, faults and all, to be validated or measured.
/// What cityshell itself builds is a CityModel.
struct CityFile {
  struct Feature;
  struct Face;
  using FeatureId = Index<Feature>;
  using FaceId = Index<Face>;

  /// A polygon, which several geometries may share.
  struct Face {
    Polygon polygon;
    std::string id{};
    FeatureId surface{};  ///< The boundary surface, window or door that it belongs to.
    std::vector<std::size_t>
        openRings{};  ///< Those that should end on their first point, and do not.
    /// Of an instance of a template, until the file is taken to metres: the point, in the file's
    /// CRS, from which `polygon` is measured.
    std::optional<Vec3> anchor{};
  };

  struct FaceUse {
    FaceId face;
    bool reversed = false;
  };
  using Shell = std::vector<FaceUse>;

  struct Geometry {
    enum class Kind { MultiSurface, CompositeSurface, Solid, MultiSolid, CompositeSolid };

    Kind kind = Kind::MultiSurface;
    std::string lod;  ///< As in the file: "2", "3.2". May be empty.
    /// The outer and then the inner shells of each solid. A surface is one solid of one shell.
    std::vector<std::vector<Shell>> solids;
    std::string property{};  ///< In CityGML, the one that holds it: "lod0RoofEdge".

    [[nodiscard]] bool isSolid() const { return kind >= Kind::Solid; }
    [[nodiscard]] Shell faces() const;
  };

  /// The text of a CityGML element, at any depth of a feature's attributes.
  struct Value {
    std::string name;  ///< Without a namespace: "buildingID".
    std::string text;
    std::string codeSpace{};  ///< The list that it is a code of, if any.
    std::string unit{};
  };

  /// A city object, or a boundary surface, window or door of one. Parents form no cycles.
  struct Feature {
    std::string id;
    std::string type;  ///< Without a namespace: "Building", "WallSurface".
    FeatureId parent{};
    std::vector<FeatureId> children{};  ///< Those that it only links to, too.
    std::vector<Geometry> geometries{};
    std::string guid{};  ///< Of its source element, if it names one.
    std::vector<Value> values{};
    /// Its generic attributes; in CityJSON, all. A member of a set is named "set.member".
    std::vector<Value> attributes{};
    std::vector<FeatureId> members{};  ///< What a storey or group of CityGML links to.

    /// The text of the first of `attributes` of that name. Empty if there is none.
    [[nodiscard]] std::string_view attribute(std::string_view name) const;
    /// The texts of its values of that name, but for empty ones.
    [[nodiscard]] std::vector<std::string_view> texts(std::string_view name) const;
    /// Nothing for a city object.
    [[nodiscard]] std::optional<SurfaceKind> surfaceKind() const;
    /// A building, tunnel or bridge, or a part of one.
    [[nodiscard]] bool isConstruction() const;
    /// A wall, girder or segment as a whole.
    [[nodiscard]] bool isConstructiveElement() const;
    /// In CityGML 2.0, a group that says that it is one.
    [[nodiscard]] bool isStorey() const;
    [[nodiscard]] bool isRoom() const;
    /// A room, a storey, or what stands in them.
    [[nodiscard]] bool isInterior() const;
  };

  /// An identifier, and where it is written.
  struct Mention {
    std::string text;
    std::size_t line = 0;
  };

  std::string format;  ///< "CityGML 2.0", "CityJSON 1.1".
  std::string encoding = "UTF-8";
  std::vector<std::string> namespaces;  ///< Those that the root declares.
  std::vector<std::string> crsNames;    ///< Each that it uses. The first counts; none means local.
  Table<FeatureId, Feature> features;
  Table<FaceId, Face> faces;
  std::vector<Mention> repeatedIds;
  std::vector<Mention> brokenLinks;
  Diagnostics diagnostics;  ///< What was assumed in reading it.

  // In the file's own numbers and axis order:
  Box envelope;  ///< What it declares; empty if nothing.
  Box extent;    ///< Of its polygons.

  [[nodiscard]] std::vector<Polygon> polygons(std::span<const FaceUse> uses) const;

  /// `id` and all that it holds or links to, at any depth.
  [[nodiscard]] std::vector<FeatureId> family(FeatureId id) const;

  /// The faces at `lod` of the boundary surfaces of `id`, and of their windows and doors.
  [[nodiscard]] Shell boundary(FeatureId id, const std::string& lod) const;

  /// Those and its own, each once. Its own are left out if they are an unlabelled copy.
  [[nodiscard]] Shell facesAt(FeatureId id, const std::string& lod) const;

  /// The levels of detail of `id` and its boundary surfaces.
  [[nodiscard]] std::set<std::string> lodsOf(FeatureId id) const;

  /// Whether it is interior, or a part of what is.
  [[nodiscard]] bool isIndoors(FeatureId id) const;
};

/// "MultiSurface", "Solid" and so on.
const char* nameOf(CityFile::Geometry::Kind kind);

}  // namespace cityshell
