#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "cityshell/element.h"

class TopoDS_Shape;

namespace cityshell::v1 {

struct ReadOptions {
  /// iconv's name for the encoding of unescaped text, such as "shift_jis". Empty: detect it.
  std::string encoding{};
  /// Rules that give a class or a name another role, as "IfcCovering=roof" or "Seg*=segment". Of
  /// those that match an element, the last holds.
  std::vector<std::string> roles{};
  /// Or "occt", which takes every element through its OpenCASCADE B-rep, and is slower.
  std::string bodies = "direct";
};

/// A project to convert. A shape is built when it is first needed, and then kept. Copies share all
/// that, and any number of threads may use them at once.
class CITYSHELL_EXPORT Source {
 public:
  /// Reads an IFC file, plain or zipped. The file must not change while the source, or a model of
  /// it, lives. Throws InputError or UsageError.
  static Source open(const std::filesystem::path& path, const ReadOptions& options = {});
  /// The same, of several files that are parts of one project. The first gives the frame.
  static Source openParts(const std::vector<std::filesystem::path>& paths,
                          const ReadOptions& options = {});
  /// The same, of a file's content.
  static Source fromBytes(std::string bytes, const ReadOptions& options = {});

  Source(const Source&) = default;
  Source& operator=(const Source&) = default;

  /// Each product that has a body, spaces and opening elements too.
  [[nodiscard]] const std::vector<Element>& elements() const;

  /// The B-rep of `elements()[index]` with its openings cut: a compound in metres, in the
  /// project's own frame, that is the caller's to change. What was repaired or left out is added
  /// to `diagnostics`. They have "faceted-boolean" or "faceted-shape" where facets stand for curved
  /// faces, and "invalid-brep" where BRepCheck_Analyzer refuses the result. Throws GeometryError if
  /// nothing can be built, and UsageError for no element.
  [[nodiscard]] TopoDS_Shape shape(std::size_t index, Diagnostics* diagnostics = nullptr) const;

 private:
  friend struct Access;
  struct State;
  explicit Source(std::shared_ptr<const State> state);

  std::shared_ptr<const State> state_;
};

}  // namespace cityshell::v1
