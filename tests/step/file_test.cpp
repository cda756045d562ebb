#include <sys/stat.h>
#include <zip.h>

#include <catch2/catch.hpp>
#include <filesystem>
#include <fstream>
#include <thread>

#include "adapters/input/step/limits.h"
#include "kernel/base/error.h"
#include "tests/step/step_text.h"

namespace cityshell::test {
namespace {

using Catch::Contains;
using step::File;
using Entries = std::vector<std::pair<std::string, std::string>>;

const std::string kClean =
    stepText("#1=IFCMATERIAL('Tür',$,$);\n#2=IFCMATERIALLAYER(#1,0.25,.T.,$,$,$,$);");

void checkReadsAsClean(const File& file) {
  const std::vector<step::Entity> layers = file.all("IfcMaterialLayer");
  REQUIRE(layers.size() == 1);
  CHECK(layers[0]["Material"].entity()["Name"].text() == "Tür");
  CHECK(layers[0]["LayerThickness"].real() == 0.25);
  CHECK(layers[0]["IsVentilated"].logical() == std::optional(true));
  CHECK(file.schemaName() == "IFC4");
  CHECK(file.diagnostics().empty());
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

/// \pre Each byte is one character.
std::string utf16(const std::string& latin1, bool littleEndian) {
  std::string wide;
  for (const char c : latin1) wide += littleEndian ? std::string{c, 0} : std::string{0, c};
  return wide;
}

class ScratchFolder {
 public:
  ScratchFolder() : path_((std::filesystem::temp_directory_path() / "step-XXXXXX").string()) {
    REQUIRE(mkdtemp(path_.data()) != nullptr);
  }
  ~ScratchFolder() { std::filesystem::remove_all(path_); }
  std::string operator/(const std::string& name) const { return path_ + "/" + name; }

 private:
  std::string path_;
};

std::string zipped(const Entries& entries) {
  const ScratchFolder folder;
  zip_t* archive = zip_open((folder / "a.zip").c_str(), ZIP_CREATE, nullptr);
  for (const auto& [name, bytes] : entries) {
    zip_file_add(archive, name.c_str(), zip_source_buffer(archive, bytes.data(), bytes.size(), 0),
                 0);
  }
  REQUIRE(zip_close(archive) == 0);
  std::ifstream in(folder / "a.zip", std::ios::binary);
  return {std::istreambuf_iterator<char>(in), {}};
}

/// The archive with another unpacked size in both of its headers.
std::string statingSize(std::string archive, std::uint32_t size) {
  for (const std::size_t at : {std::size_t{22}, archive.find("PK\x01\x02") + 24}) {
    for (std::size_t i = 0; i < 4; ++i) archive[at + i] = static_cast<char>(size >> (8 * i));
  }
  return archive;
}

TEST_CASE("A file reads the same however it was saved") {
  const std::string latin1 = replaced(kClean, "ü", "\xFC");
  const Entries savings{
      {"byte-order mark", "\xEF\xBB\xBF" + kClean},
      {"UTF-16LE", "\xFF\xFE" + utf16(latin1, true)},
      {"UTF-16BE", "\xFE\xFF" + utf16(latin1, false)},
      {"UTF-16 with no mark", utf16(latin1, true)},
      {"CRLF", replaced(kClean, "\n", "\r\n")},
      {"one line", replaced(kClean, "\n", "")},
      {"spaces", replaced(replaced(replaced(kClean, "(", " (\n\t"), "=", " = "), ",", " , ")},
      {"comments", "/* a */" + replaced(replaced(kClean, ",", "/* it's; */,"), "=", "=/*'*/")},
      {"small letters",
       "iso-10303-21;header;file_schema(('ifc4'));endsec;data;#1=ifcmaterial('T\\x\\fcr');"
       "#2=ifcmateriallayer(#1,2.5e-1,.t.);endsec;end-iso-10303-21;"},
      {"huge ids in falling order", replaced(kClean, "#1", "#18446744073709551615")},
      {"null header fields", replaced(kClean, "HEADER;", "HEADER;FILE_NAME($,$,$,$,$,$,$);")},
      {"padding at the end", kClean + std::string("\x1A\0\0'", 4)},
      {"zipped", zipped({{"__MACOSX/._a.ifc", "x"}, {"a.png", "x"}, {"b/A.IFC", kClean}})},
  };
  for (const auto& [name, bytes] : savings) {
    CAPTURE(name);
    checkReadsAsClean(File::fromBytes(bytes));
  }
}

TEST_CASE("A path may have any letters, and a bad one is named") {
  const ScratchFolder folder;
  std::ofstream(folder / "建物 Ä.IFC") << kClean;
  checkReadsAsClean(File::open(folder / "建物 Ä.IFC"));
  CHECK_THROWS_WITH(File::open(folder / "b.ifc"), Contains("b.ifc") && Contains("No such file"));
  CHECK_THROWS_WITH(File::open(folder / ""), Contains("folder"));

  std::filesystem::resize_file(folder / "建物 Ä.IFC", step::kMaxBytes + 1);
  CHECK_THROWS_WITH(File::open(folder / "建物 Ä.IFC"), Contains("limit of 4 GiB"));
  std::filesystem::resize_file(folder / "建物 Ä.IFC", 0);
  CHECK_THROWS_WITH(File::open(folder / "建物 Ä.IFC"), Contains("is empty"));
}

TEST_CASE("A file that is overwritten stays readable, and says that it changed") {
  const ScratchFolder folder;
  const std::string path = folder / "a.ifc";
  // Long enough to be read in several blocks.
  std::ofstream(path) << "/*" << std::string(5'000'000, ' ') << "*/" << kClean;
  const File file = File::open(path);
  CHECK_NOTHROW(file.checkUnchanged());

  SECTION("cut short") {
    std::filesystem::resize_file(path, 0);
    CHECK_THROWS_WITH(file.checkUnchanged(), Contains("a.ifc: was changed during the run"));
  }
  SECTION("at the same length") {
    const auto before = std::filesystem::last_write_time(path);
    std::fstream(path) << std::string(std::filesystem::file_size(path), 'x');
    std::filesystem::last_write_time(path, before + std::chrono::seconds(1));
    CHECK_THROWS_AS(file.checkUnchanged(), InputError);
  }
  SECTION("but not if it is only removed") {
    std::filesystem::remove(path);
    CHECK_NOTHROW(file.checkUnchanged());
  }
  checkReadsAsClean(file);
}

TEST_CASE("A foreign format is called by its name") {
  const Entries formats{
      {"ifcXML", "<?xml version='1.0'?><ifcXML/>"},
      {"IFC5", R"({"header": {"ifcxVersion": "alpha"}})"},
      {"Git LFS", "version https://git-lfs.github.com/spec/v1\noid sha256:0"},
      {"AUTOMOTIVE_DESIGN", stepText("", "AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }")},
      {"web page", "<!DOCTYPE html><html>house.ifc"},
      {"ifcXML", zipped({{"a.ifcxml", "<ifcXML/>"}})},
      {"no .ifc file", zipped({{"a.txt", "x"}})},
      {"2 IFC files", zipped({{"a.ifc", kClean}, {"b.ifc", kClean}})},
      {"starts with '??hello'", "\x80\x81hello"},
  };
  for (const auto& [name, bytes] : formats)
    CHECK_THROWS_WITH(File::fromBytes(bytes), Contains(name));
}

TEST_CASE("A file cut anywhere in its data is refused, with its last line") {
  for (std::size_t size = kClean.find("HEADER"); size < kClean.rfind("ENDSEC;") + 7; ++size) {
    const std::string cut = kClean.substr(0, size);
    const auto line = std::count(cut.begin(), cut.end() - 1, '\n') + 1;
    CHECK_THROWS_WITH(File::fromBytes(cut, "a.ifc"),
                      Contains("a.ifc:" + std::to_string(line) + ": the file is truncated"));
  }
}

TEST_CASE("Archives that are damaged or swell too far are refused") {
  const std::string archive = zipped({{"a.ifc", kClean}});
  CHECK_THROWS_WITH(File::fromBytes(archive.substr(0, 100)), Contains("cut short"));
  CHECK_THROWS_WITH(File::fromBytes(statingSize(archive, 3'000'000'000)), Contains("200 to 1"));
  CHECK_THROWS_WITH(File::fromBytes(statingSize(archive, 20)), Contains("cannot unpack"));
}

TEST_CASE("Endless new types are refused") {
  std::string data;
  for (std::size_t i = 0; i <= step::kMaxTypes; ++i) data += "#1=T" + std::to_string(i) + "();";
  CHECK_THROWS_WITH(stepFile(data), Contains("more entity types than the limit"));
}

TEST_CASE("A pipe is read, up to its limit") {
  const ScratchFolder folder;
  const std::string pipe = folder / "pipe";
  REQUIRE(mkfifo(pipe.c_str(), S_IRUSR | S_IWUSR) == 0);
  {
    const std::jthread writer([&] { std::ofstream(pipe) << kClean; });
    checkReadsAsClean(File::open(pipe));
  }
  const std::jthread writer([&] {
    const std::string blanks(std::size_t{1} << 20U, ' ');
    std::ofstream stream(pipe);
    for (std::size_t size = 0; size < step::kMaxPipedBytes; size += blanks.size()) stream << blanks;
    stream << ' ';
  });
  CHECK_THROWS_WITH(File::open(pipe), Contains("limit of 512 MiB for a pipe"));
}

TEST_CASE("A garbled or repeated statement costs only itself") {
  const File file = stepFile("#1=IFCMATERIAL('a');\n#x oops;\n#1=IFCMATERIAL('b');#2=IFCFACE(();");
  CHECK(file.size() == 2);
  CHECK(file.find(1)["Name"].text() == "a");
  REQUIRE(file.diagnostics().size() == 2);
  CHECK_THAT(file.diagnostics()[0].message, Contains("a.ifc:7: '#x oops"));
  CHECK_THAT(file.diagnostics()[1].message, Contains("a.ifc:8: #1 is defined again"));
}

TEST_CASE("Older and draft schemas are read with the nearest table, and a warning") {
  using enum step::Schema;
  for (const auto& [name, schema, warnings] : {std::tuple{"IFC2X3", Ifc2x3, 0},
                                               {"IFC4X3_ADD2", Ifc4x3, 0},
                                               {" IFCSHIELDTUNNEL", ShieldTunnel, 0},
                                               {"IFC2X_FINAL", Ifc2x3, 1},
                                               {"IFC4X1", Ifc4, 1},
                                               {"IFC4X3_RC1", Ifc4x3, 1},
                                               {"IFC4X4", Ifc4x3, 1},
                                               {"", Ifc4, 1}}) {
    const File file = stepFile("", name);
    CHECK(file.schema() == schema);
    CHECK(countCode(file.diagnostics(), "nearest-schema") == warnings);
  }
}

TEST_CASE("Each schema has its own attributes, and borrows the types that it lacks") {
  const std::string space = "#1=IFCSPACE('g',$,$,$,$,$,$,$,.ELEMENT.,.EXTERNAL.,$);";
  CHECK(stepFile(space, "IFC2X3").find(1)["InteriorOrExteriorSpace"].isItem("EXTERNAL"));
  CHECK(stepFile(space, "IFC4").find(1)["PredefinedType"].isItem("EXTERNAL"));
  CHECK(stepFile("#1=IFCSLABSTANDARDCASE();", "IFC4X3").find(1).is("IfcSlab"));
  // Declared as a LIST OF UNIQUE, with the word that also ends an entity's attributes.
  CHECK(stepFile("#1=IFCPOLYLOOP((#1,#1,#1));").find(1)["Polygon"].list().size() == 3);

  const File tunnel =
      stepFile("#1=IFCSTKSEGMENTELEMENT('g',$,$,$,$,$,$,$,$,(10,9,53),280);", "IFCSHIELDTUNNEL");
  CHECK(tunnel.find(1).is("IfcElement"));
  CHECK(tunnel.find(1)["Thickness"].real() == 280);
  CHECK(tunnel.find(1)["SegmentAngle"].measure() == step::Measure::CompoundAngle);
}

TEST_CASE("An unknown type that has a placement is a product") {
  const File file = stepFile(
      "#1=IFCLOCALPLACEMENT($,$);#2=IFCVAULTELEMENT('g',$,'Arch',$,$,#1,$,$);#3=IFCVOXELS(1);"
      "#4=IFCCAVERN('h',$,$,$,$,#1,$,$,.ELEMENT.);",
      "IFC4X4");
  CHECK(file.unknown().size() == 3);
  CHECK(file.all("IfcElement") == std::vector{file.find(2)});
  CHECK(file.find(2)["Name"].text() == "Arch");
  CHECK(file.find(4).is("IfcSpatialElement"));
}

}  // namespace
}  // namespace cityshell::test
