#include <catch2/catch.hpp>

#include "adapters/input/uses/cell_values.h"
#include "adapters/input/uses/folding.h"
#include "adapters/input/uses/known_use.h"
#include "adapters/input/uses/use_table.h"

namespace cityshell::uses {
namespace {

using namespace std::string_literals;

std::string functionOf(const std::string& csv, const Identity& room) {
  return UseTable(csv, "t.csv").find(Subject::Room, room).function;
}

Identity space(const std::string& name, const std::string& guid = "g") {
  return {guid, "IfcSpace", name};
}

TEST_CASE("a table reads the same however a spreadsheet saved it") {
  const std::string csv = GENERATE(
      "Name,Function\n表,SL_45_10"s, "\xEF\xBB\xBFName,Function\r\n表,SL_45_10\r\n"s,
      "Name,Function\r表,SL_45_10\r"s, "sep=;\nName;Function\n表;SL_45_10\n"s,
      "Rooms, 5\" scale,,\n,,\n,NAME , function\n\n,\" 表\", sl_45_10_09 bedroom\n,Total\n"s,
      "室名\t備考\t用途\n表\t\"a\t\"\"b\"\"\nc\"\tＳＬ＿４５＿１０\n室名\t備考\t用途\n"s,
      // In Shift-JIS the second byte of 表 is a backslash.
      "Name,Function\r\n\x95\x5C,SL_45_10\r\n"s);
  CAPTURE(csv);
  CHECK(functionOf(csv, space("表")) == "SL_45_10");
}

TEST_CASE("UTF-16 is read with and without its mark") {
  const std::u16string text = u"Name\tFunction\r\n表\tSL_45_10\r\n";
  for (const bool highFirst : {false, true}) {
    for (const std::u16string& units : {text, u'\uFEFF' + text}) {
      std::string bytes;
      for (const char16_t unit : units) {
        bytes += static_cast<char>(highFirst ? unit >> 8 : unit);
        bytes += static_cast<char>(highFirst ? unit : unit >> 8);
      }
      CHECK(functionOf(bytes, space("表")) == "SL_45_10");
    }
  }
}

TEST_CASE("a faulty table is refused with its line and the cause") {
  const auto [csv, message] = GENERATE(table<std::string, std::string>({
      {"", "t.csv: no row names the columns"},
      {"PK\3\4", "save its sheet as CSV"},
      {"Name,Function\n\"a\nb\",\nc,SL_45_11", "t.csv:4: 'SL_45_11' is not a code"},
      {"Name,Class,Function\na,SL_20,SL_45_10", "t.csv:2: the function SL_45_10 is not of"},
      {"Name,Class,Function\na,1000,411", "mixes what belongs to a building and to a tunnel"},
      {"Name,Function\n居間,411\n台所\xFF,411", "t.csv:3: the line is not UTF-8"},
      {"Name,Year\na,24", "'24' is not a year"},
      {"Name,Kind,Year\na,room,2024", "a room has no year"},
      {"Name,Function\n,411", "neither a GlobalId nor a name"},
      {"Name,Function\n\"a,411\nb,412", "t.csv:2: a quotation mark is never closed"},
      {"Name,Function\na,,411", "'411' stands in a column with no heading"},
      {"Name,Function,Usage\n", "'Function' and 'Usage' mean the same"},
      {"GlobalId,Function\ng,411\ng,412", "t.csv:3: the row contradicts that in line 2"},
  }));
  CHECK_THROWS_WITH(UseTable(csv, "t.csv"), Catch::Contains(message));
}

TEST_CASE("a GlobalId goes before a name, a name before a pattern, and a later pattern wins") {
  const std::string csv = R"(GlobalId,Name,Function
one,Office 1,SL_20_50
twin,North,SL_25_10
twin,South,SL_25_30
blank,Office 2,
,office 1,SL_90_50
,*,SL_90_20
,Office ?,SL_20_15
,*,411
)";
  CHECK(functionOf(csv, space("Renamed", "one")) == "SL_20_50");
  CHECK(functionOf(csv, space("North", "twin")) == "SL_25_10");
  CHECK(functionOf(csv, space("OFFICE 1")) == "SL_90_50");
  CHECK(functionOf(csv, space("Office 2", "blank")) == "SL_20_15");
  CHECK(functionOf(csv, space("Office 甲")) == "SL_20_15");
  CHECK(functionOf(csv, space("Office 10")) == "SL_90_20");
  CHECK(functionOf(csv, {"g", "IfcSpace", "101", {{"LongName", "Office 3"}}}) == "SL_20_15");
  CHECK(UseTable(csv, "t.csv").find(Subject::Building, space("Office 1")).function == "411");
}

TEST_CASE("a tunnel's class follows from its function, and its parts from several rows") {
  const UseTable table("Name,Function,Year\nA,1020,\nB,9,\n*,,平成31年度\n", "t.csv");
  CHECK(table.find(Subject::Tunnel, space("A")) == Use{"1010", "1020", 2019});
  CHECK(table.find(Subject::Tunnel, space("B")) == Use{"", "09", 2019});
}

TEST_CASE("numbers are read through a spreadsheet's formats") {
  for (const char* cell : {"1010", "1,010", "1010.00", "1.010,00", "１０１０", "1010 道路用"}) {
    CHECK(codeIn(cell) == "1010");
  }
  CHECK(codeIn("411.5") == "411.5");
  for (const char* cell : {"2019", "2,019", "2019.0", "2019/4/1", "01.04.2019", "令和元年"}) {
    CHECK(yearIn(cell) == 2019);
  }
  for (const char* cell : {"43556", "2018-2019", "令和", "19"}) CHECK(!yearIn(cell));
}

TEST_CASE("names are compared without case or width") {
  CHECK((folded("ＷＣ　ﾊﾟﾝﾄﾘｰ ｶﾞｽ ｳﾞ ﾝ Ü") == U"wc パントリー ガス ヴ ン ü"));
  CHECK(matches(U"*a*ab", U"aaaab"));
  CHECK(!matches(U"*a?", U"bba"));
}

TEST_CASE("a room's function is guessed from the last common word in its name") {
  const auto [name, function] = GENERATE(table<std::string, std::string>({
      {"Master Bedroom 2", "SL_45_10"},
      {"Office store", "SL_90_50"},
      {"Staircase", "SL_90_10"},
      {"Lecture hall", "SL_25_10"},
      {"Labs", "SL_25_30"},
      {"Label printing", ""},
      {"Welcome", ""},
      {"女子ﾄｲﾚ", "SL_35_80"},
      {"階段下収納", "SL_90_50"},
      {"EV機械室", "SL_90_90"},
      {"ＬＤＫ", "SL_45_10"},
      {"101", ""},
  }));
  CAPTURE(name);
  CHECK(guessUse(Subject::Room, space(name)).use.function == function);
}

TEST_CASE("only Uniclass codes that PLATEAU lists are taken from a classification") {
  const auto stated = [](const char* code) {
    return statedUse(Subject::Room, {"g", "", "", {{"Classification2.Identification", code}}});
  };
  CHECK(stated("SL_45_10_09") == Use{"SL_45", "SL_45_10"});
  CHECK(stated("SL_45_99") == Use{"SL_45"});
  CHECK(stated("SL_451") == Use{});
  CHECK(stated("1000") == Use{});
}

}  // namespace
}  // namespace cityshell::uses
