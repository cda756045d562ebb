#include "adapters/input/cityfile/gml_points.h"

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "adapters/input/step/ascii.h"

namespace cityshell::cityfile {
namespace {

/// The marks of `gml:coordinates`. A space parts numbers whatever they are.
struct Separators {
  char decimal = '.';
  char coordinate = ',';
  char tuple = ';';  ///< GML's default is the space, and some writers use this one unannounced.

  explicit Separators(pugi::xml_node node) {
    if (localName(node) != "coordinates") return;
    const auto take = [&](const char* name, char& mark) {
      const std::string_view given = attribute(node, name);
      if (given.empty()) return;
      const auto* const visible = std::find_if_not(given.begin(), given.end(), step::isSpace);
      mark = visible == given.end() ? ' ' : *visible;
    };
    take("decimal", decimal);
    take("cs", coordinate);
    take("ts", tuple);
    if (coordinate == decimal || (coordinate == tuple && attribute(node, "cs").empty())) {
      coordinate = ' ';
    }
  }

  [[nodiscard]] bool parts(char c) const {
    return step::isSpace(c) || c == coordinate || c == tuple;
  }

  /// Do the numbers before and after `gap` belong to one point?
  [[nodiscard]] bool joins(std::string_view gap) const {
    if (coordinate != ' ') return gap.find(coordinate) != std::string_view::npos;
    return tuple != ' ' && gap.find(tuple) == std::string_view::npos;
  }
};

struct Numbers {
  std::vector<double> values;
  /// How many stand in each tuple, if that is the same for all; or else zero.
  std::size_t tupleSize = 0;
};

Numbers readNumbers(const XmlDocument& document, pugi::xml_node node) {
  const Separators marks(node);
  const auto parts = [&](char c) { return marks.parts(c); };
  const fast_float::parse_options format(fast_float::chars_format::general, marks.decimal);
  std::string text;
  for (const pugi::xml_node piece : node.children()) {  // A comment splits the text.
    text.append(piece.value()).push_back(' ');
  }
  const char* const end = text.data() + text.size();
  Numbers numbers;
  std::size_t inTuple = 0;
  for (const char* word = std::find_if_not(text.c_str(), end, parts); word != end;) {
    const char* const gap = std::find_if(word, end, parts);
    double& value = numbers.values.emplace_back();
    const auto parsed =
        fast_float::from_chars_advanced(word + (*word == '+' ? 1 : 0), gap, value, format);
    if (parsed.ec != std::errc() || parsed.ptr != gap || !std::isfinite(value)) {
      document.fail(node, fmt::format("\"{:.40}\" is not a number", std::string_view(word, gap)));
    }
    ++inTuple;
    word = std::find_if_not(gap, end, parts);
    if (word != end && marks.joins({gap, word})) continue;
    const bool isFirst = inTuple == numbers.values.size();
    numbers.tupleSize = isFirst || inTuple == numbers.tupleSize ? inTuple : 0;
    inTuple = 0;
  }
  return numbers;
}

/// That of the element, or of the nearest one round it that has any.
std::size_t statedDimension(pugi::xml_node node) {
  while (!node.empty() && attribute(node, "srsDimension").empty()) node = node.parent();
  return attribute(node, "srsDimension") == "2" ? 2 : 3;
}

/// A `coord`, whose axes are elements.
Vec3 pointByAxes(const XmlDocument& document, pugi::xml_node node) {
  const auto axis = [&](const char* name) {
    const std::vector<double> values = numbersOf(document, child(node, name));
    if (values.size() != 1) document.fail(node, fmt::format("its {} is not one number", name));
    return values[0];
  };
  return {axis("X"), axis("Y"), child(node, "Z").empty() ? 0 : axis("Z")};
}

}  // namespace

bool holdsPoints(pugi::xml_node node) {
  const std::string_view name = localName(node);
  return name == "pos" || name == "posList" || name == "coordinates" || name == "coord";
}

Ring pointsOf(const XmlDocument& document, pugi::xml_node node) {
  const std::string_view name = localName(node);
  if (name == "coord") return {pointByAxes(document, node)};
  const auto [values, tupleSize] = readNumbers(document, node);
  const bool hasTuples = name == "coordinates" && (tupleSize == 2 || tupleSize == 3);
  const bool isList = name == "coordinates" || name == "posList";
  std::size_t dimension = values.size() == 2 ? 2 : 3;
  if (isList) dimension = hasTuples ? tupleSize : statedDimension(node);

  if (tupleSize != 1 && tupleSize != dimension && tupleSize != values.size()) {
    document.fail(node, name == "coordinates"
                            ? "its tuples are not all of 2 numbers, or all of 3"
                            : "its commas part no points: write decimals with a full stop");
  }
  if (values.size() % dimension != 0) {
    document.fail(node, fmt::format("{} numbers are not points in {}D", values.size(), dimension));
  }
  Ring ring;
  for (std::size_t i = 0; i < values.size(); i += dimension) {
    ring.push_back({values[i], values[i + 1], dimension == 3 ? values[i + 2] : 0});
  }
  return ring;
}

std::vector<double> numbersOf(const XmlDocument& document, pugi::xml_node node) {
  return readNumbers(document, node).values;
}

}  // namespace cityshell::cityfile
