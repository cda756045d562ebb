#include "adapters/input/step/scan.h"

#include <catch2/catch.hpp>

#include "kernel/base/error.h"
#include "tests/step/step_text.h"

namespace cityshell::test {
namespace {

/// "1 A, 2 B; code", or the error.
std::string scanned(const std::string& text, const step::ScanOptions& options) {
  step::Store store(step::Bytes::holding(text), "a.ifc");
  step::EncodingVote vote;
  try {
    scan(store, vote, options);
  } catch (const InputError& error) {
    return error.what();
  }
  std::string found;
  for (const auto& [id, offset, type] : store.records) {
    found += std::to_string(id) + " " + store.types[type].name + text[offset] + " ";
  }
  for (const Diagnostic& diagnostic : store.diagnostics) found += diagnostic.message;
  return found + (vote.foundLegacyText() ? "legacy" : "");
}

void checkAtAnyStretch(const std::string& text, const std::string& expected,
                       std::size_t maxEntities = step::kMaxEntities) {
  for (std::size_t bytes = 1; bytes <= text.size(); ++bytes) {
    CAPTURE(text, bytes);
    REQUIRE(scanned(text, {maxEntities, bytes}) == expected);
  }
}

TEST_CASE("Stretches join to the whole, wherever the text is cut") {
  checkAtAnyStretch(stepText("#1=A();\n#2=B('\xFC');\n#3=A();#4=C();"),
                    "1 A( 2 B( 3 A( 4 C( legacy");
}

TEST_CASE("What looks like an instance in a string, a comment or after the end is none") {
  checkAtAnyStretch(stepText("#1=A();\n#2=B('x;\n#7=X();\n#8=X(''\xC3\xBC'');');\n#3=A();"),
                    "1 A( 2 B( 3 A( ");
  checkAtAnyStretch(stepText("#1=A();\n/* #6=X();\n#7=X('\xFC');\n#8=X(); */#2=B();"),
                    "1 A( 2 B( ");
  checkAtAnyStretch(stepText("#1=A();\n#2=B();") + "#7=X();\n#8=X();\n#9=X(", "1 A( 2 B( ");
}

TEST_CASE("Faults are counted and placed across stretches") {
  checkAtAnyStretch(
      stepText("#1=A();\n#2 B();\n#3=A();\n#4=();\n#5=A();"),
      "1 A( 3 A( 5 A( a.ifc:7: '#2 B(); #3=A(); #4=(); #5=A(); ENDSEC; E...' is not of the form "
      "#1=TYPE(...); (2 such in all)");
  const std::string whole = stepText("#1=A();\n#2=A();\n#3=A();\n#4=A(1);");
  checkAtAnyStretch(whole.substr(0, whole.find("1);")),
                    "a.ifc:9: the file is truncated: it ends inside '#4=A(' of line 9");
  checkAtAnyStretch(whole.substr(0, whole.rfind("\nENDSEC")),
                    "a.ifc:9: the file is truncated: it ends before ENDSEC");
  checkAtAnyStretch(whole, "1 A( 2 A( 3 A( 4 A( ", 4);
  checkAtAnyStretch(whole, "a.ifc: has more entities than the limit of 3", 3);
}

TEST_CASE("Types beyond the limit are refused though no stretch has so many") {
  std::string data;
  for (std::size_t i = 0; i <= step::kMaxTypes; ++i) data += "#1=T" + std::to_string(i) + "();";
  CHECK(scanned(stepText(data), {.stretchBytes = 1000}) ==
        "a.ifc: has more entity types than the limit of 2048");
}

TEST_CASE("A large file's entities are found by type and by id, in any order of ids") {
  constexpr std::uint64_t kCount = 70'001;
  const std::uint64_t stride = GENERATE(1, 7919);
  const std::array<std::string, 3> types{"IFCWALL", "IFCCARTESIANPOINT", "IFCSLAB"};
  std::string data;
  for (std::uint64_t i = 0; i < kCount; ++i) {
    const std::uint64_t id = i * stride % kCount;
    data += "#" + std::to_string(2 * id) + "=" + types[id % 3] + "();\n";
  }
  const step::File file = stepFile(data);
  std::vector<std::uint64_t> expected;
  for (std::uint64_t id = 0; id < kCount; ++id) {
    if (id % 3 != 1) expected.push_back(2 * id);
  }
  std::vector<std::uint64_t> found;
  for (const step::Entity element : file.all("IfcElement")) found.push_back(element.id());
  CHECK(found == expected);
  CHECK(file.find(2 * 69'998ULL).type() == "IfcSlab");
  CHECK_FALSE(file.find(2 * 69'998ULL + 1));
}

}  // namespace
}  // namespace cityshell::test
