#include "tests/mvd/faults.h"

namespace cityshell::test {
namespace {

const std::string kPier = kProject + R"(
#20=IFCBUILDINGELEMENTPROXY('~20',#2,'Pier',$,$,#9,#16,$,$);
#21=IFCREINFORCINGBAR('~21',#2,'D13',$,$,#9,#22);
#22=IFCPRODUCTDEFINITIONSHAPE($,$,(#23));
#23=IFCSHAPEREPRESENTATION(#3,'Body','AdvancedSweptSolid',(#24));
#24=IFCSWEPTDISKSOLID(#123,6.5,$,0.,1.);
#27=IFCRELCONTAINEDINSPATIALSTRUCTURE('~27',#2,$,$,(#20,#21),#12);
#30=IFCPROPERTYSET('~30',#2,'MLIT quantities',$,(#31));
#31=IFCPROPERTYSINGLEVALUE('\X2\4F537A4D\X0\',$,IFCVOLUMEMEASURE(2.),$);
#32=IFCRELDEFINESBYPROPERTIES('~32',#2,$,$,(#21,#20),#30);
)";
const std::string kVolume = R"(\X2\4F537A4D\X0\)";
const std::string kRectangle = "IFCRECTANGLEPROFILEDEF(.AREA.,$,$,2.,3.)";

TEST_CASE("The civil view's project and spatial tree") {
  checkFaults(kPier, mvd::View::Civil,
              {
                  {"IFC2X3", "IFC4", "error IFC2x3"},
                  {"'~21'", "'~20'", "error 002 #21"},
                  {"#2,'Pier'", "$,'Pier'", "error 003 #20"},
                  {"'P'", "$", "error 010 #1"},
                  {"'Model',3", "'Model',2", "error 013 #3"},
                  {"#7,#8", "#7", "error 014 #1"},
                  {".MILLI.", "$", "error 015 #5"},
                  {"'Site'", "$", "error 021 #10"},
                  {"($,#102); #111", "($,#104); #111", "error 022 #10"},
                  {".ELEMENT.,(35", "$,(35", "error 024 #10"},
                  {"(139,47", "(139,67", "error 025 #10"},
                  {"'Building'", "$", "error 031 #11"},
                  {"(#110,#102)", "($,#102)", "warning 032 #11"},
                  {".ELEMENT.)", "$)", "error 034 #11"},
                  {"'1F'", "''", "error 041 #12"},
                  {"(#111,#102)", "(#110,#102)", "warning 042 #12"},
                  {".ELEMENT.,0.", "$,0.", "error 044 #12"},
                  {".ELEMENT.,0.", ".ELEMENT.,$", "error 045 #12"},
                  {"#1,(#10)", "#1,()", "error 101 #10"},
                  {"#10,(#11)", "#1,(#11)", "warning 032 #11; warning 102 #11"},
                  {"#10,(#11)", "#10,()", "error 103 #11"},
                  {"#11,(#12)", "#10,(#12)", "error 104 #12"},
                  {"(#20,#21)", "(#20)", "error 110 #21"},
              });
}

TEST_CASE("The civil view's structures and their shapes") {
  checkFaults(kPier, mvd::View::Civil,
              {
                  {"'Pier'", "$", "error 051 #20"},
                  {"IFCBUILDINGELEMENTPROXY", "IFCCOLUMN", "warning 051 #20"},
                  {"#9,#16", "$,#16", "error 052 #20"},
                  {"IFCRECTANGLEPROFILEDEF", "IFCISHAPEPROFILEDEF", "warning 053 #20"},
                  {"#16,$,$)", "#16,$,.WHOLE.)", "error 054 #20"},
                  {"'D13'", "$", "error 061 #21"},
                  {"#9,#22", "#113,#22", "error 062 #21"},
                  {"#9,#22", "#9,#16", "warning 063 #21"},
                  {"'SweptSolid',(#18)", "'SweptSolid',(#128)", "error 201 #17"},
                  {"2.,3.", "2.,0.", "error 202 #18"},
                  {kRectangle, "IFCCIRCLEPROFILEDEF(.CURVE.,$,$,2.)", "error 203 #18"},
                  {kRectangle, "IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#124)", "warning 204 #18"},
                  {"0.,1.);", "0.,$);", "error 205 #24"},
                  {"6.5,$", "6.5,7.", "error 205 #24"},
                  {"'AdvancedSweptSolid'", "'SweptSolid'", ""},
              });
}

TEST_CASE("The civil view's five quantities") {
  checkFaults(kPier, mvd::View::Civil,
              {
                  {"(#21,#20)", "(#21)", "warning 055 #20"},
                  {"(#21,#20)", "(#20)", "warning 064 #21"},
                  {kVolume, "Colour", "error 301 #31"},
                  {kVolume, "Volume", "warning 301 #31"},
                  {"IFCVOLUMEMEASURE", "IFCAREAMEASURE", "error 301 #31"},
                  {"IFCVOLUMEMEASURE(2.)", "IFCLABEL('2')", "error 301 #31"},
                  {"(2.),$", "(2.),#7", "error 301 #31"},
                  {"$,(#31)", "$,()", "error 301 #30"},
              });
}

TEST_CASE("The pier meets the civil view") {
  CHECK(findingsOf(step::File::open("datasets/pier.ifc"), mvd::View::Civil) == "");
}

}  // namespace
}  // namespace cityshell::test
