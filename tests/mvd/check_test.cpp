#include "adapters/input/mvd/check.h"

#include <catch2/catch.hpp>

#include "tests/step/step_text.h"

namespace cityshell::test {
namespace {

using mvd::View;

// In these texts a tilde stands for the first 20 characters of a GlobalId.

const std::string kProject = R"(
#1=IFCPROJECT('~01',#2,'P',$,$,$,$,(#3),#4);
#2=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,0);
#3=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,$,$);
#4=IFCUNITASSIGNMENT((#5,#6,#7,#8));
#5=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.); #6=IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.);
#7=IFCSIUNIT(*,.VOLUMEUNIT.,$,.CUBIC_METRE.); #8=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);
#9=IFCLOCALPLACEMENT($,$);
#10=IFCSITE('~10',#2,'Site',$,$,#9); #11=IFCBUILDING('~11',#2,'Building',$,$,#9);
#12=IFCBUILDINGSTOREY('~12',#2,'1F',$,$,#9,$,$,.ELEMENT.,0.);
#13=IFCRELAGGREGATES('~13',#2,$,$,#1,(#10)); #14=IFCRELAGGREGATES('~14',#2,$,$,#10,(#11));
#15=IFCRELAGGREGATES('~15',#2,$,$,#11,(#12));
#16=IFCPRODUCTDEFINITIONSHAPE($,$,(#17)); #17=IFCSHAPEREPRESENTATION(#3,'Body',$,(#18));
#18=IFCEXTRUDEDAREASOLID(#19,$,$,1.); #19=IFCRECTANGLEPROFILEDEF(.AREA.,$,$,1.,1.);
)";

const std::string kBuilding = kProject + R"(
#20=IFCSPACE('~20',#2,'101',$,$,#9,#16,'Hall'); #21=IFCRELAGGREGATES('~21',#2,$,$,#12,(#20));
#22=IFCWALL('~22',#2,'Wall',$,$,#9,#16); #23=IFCOPENINGELEMENT('~23',#2,'Hole',$,$,#9,#16);
#24=IFCDOOR('~24',#2,'Door',$,$,#9,#16);
#25=IFCRELVOIDSELEMENT('~25',#2,$,$,#22,#23); #26=IFCRELFILLSELEMENT('~26',#2,$,$,#23,#24);
#27=IFCRELCONTAINEDINSPATIALSTRUCTURE('~27',#2,$,$,(#22,#24),#12);
#30=IFCPROPERTYSET('~30',#2,'ePset_MapConversion',$,(#31,#32,#33,#34,#35,#36));
#31=IFCPROPERTYSINGLEVALUE('Eastings',$,1.); #32=IFCPROPERTYSINGLEVALUE('Northings',$,1.);
#33=IFCPROPERTYSINGLEVALUE('OrthogonalHeight',$,1.); #34=IFCPROPERTYSINGLEVALUE('Scale',$,0.9999);
#35=IFCPROPERTYSINGLEVALUE('XAxisAbscissa',$,1.); #36=IFCPROPERTYSINGLEVALUE('XAxisOrdinate',$,0.);
#40=IFCPROPERTYSET('~40',#2,'ePset_ProjectedCRS',$,(#41,#42,#43,#44));
#41=IFCPROPERTYSINGLEVALUE('Name',$,'EPSG:6677'); #42=IFCPROPERTYSINGLEVALUE('Description',$,'IX');
#43=IFCPROPERTYSINGLEVALUE('GeodeticDatum',$,'JGD2011');
#44=IFCPROPERTYSINGLEVALUE('VerticalDatum',$,'T.P.');
#45=IFCRELDEFINESBYPROPERTIES('~45',#2,$,$,(#1),#30);
#46=IFCRELDEFINESBYPROPERTIES('~46',#2,$,$,(#1),#40);
)";

const std::string kPier = kProject + R"(
#20=IFCBUILDINGELEMENTPROXY('~20',#2,'Pier',$,$,#9,#16);
#21=IFCREINFORCINGBAR('~21',#2,'D13',$,$,#9,#22);
#22=IFCPRODUCTDEFINITIONSHAPE($,$,(#23)); #23=IFCSHAPEREPRESENTATION(#3,'Body',$,(#24));
#24=IFCSWEPTDISKSOLID(#25,6.5,$,0.,1.); #25=IFCPOLYLINE(());
#27=IFCRELCONTAINEDINSPATIALSTRUCTURE('~27',#2,$,$,(#20,#21),#12);
#30=IFCPROPERTYSET('~30',#2,'MLIT quantities',$,(#31));
#31=IFCPROPERTYSINGLEVALUE('V',$,IFCVOLUMEMEASURE(2.),$);
#32=IFCRELDEFINESBYPROPERTIES('~32',#2,$,$,(#21,#20),#30);
)";

/// One change to a file that conforms, and all that must be found: "error RULE #ID; ...".
struct Fault {
  std::string from, to, findings;
};

std::string findingsOf(std::string text, View view) {
  for (std::size_t at = 0; (at = text.find('~')) != std::string::npos;)
    text.replace(at, 1, 20, '0');
  std::string all;
  for (const mvd::Finding& finding : mvd::check(step::File::fromBytes(text), view)) {
    all += all.empty() ? "" : "; ";
    all += finding.severity == mvd::Severity::Error ? "error " : "warning ";
    all += finding.rule + (finding.id != 0 ? " #" + std::to_string(finding.id) : "");
  }
  return all;
}

void checkFaults(const std::string& data, View view, const std::vector<Fault>& faults) {
  const std::string clean = stepText(data, "IFC2X3");
  CHECK(findingsOf(clean, view) == "");
  for (const Fault& fault : faults) {
    CAPTURE(fault.from, fault.to);
    const std::size_t at = clean.find(fault.from);
    REQUIRE(at != std::string::npos);
    CHECK(findingsOf(std::string(clean).replace(at, fault.from.size(), fault.to), view) ==
          fault.findings);
  }
}

TEST_CASE("Each fault against PLATEAU's view is found under its own concept, and nothing else") {
  checkFaults(
      kBuilding, View::Plateau,
      {
          {"IFC2X3", "IFC4", "error section 5.1"},
          {"(#22,#24)", "(#22,#24,#99)", "error section 5.2"},
          {"#7,#8", "#8", "error bSJ-MVDC0004 #1"},
          {".MILLI.", ".KILO.", "error bSJ-MVDC0005 #5"},
          {"'Model'", "'Plan'", "error bSJ-MVDC0006 #3"},
          {"'~24'", "'~22'", "error bSJ-MVDC0008 #24"},
          {"'~24'", "'door'", "error bSJ-MVDC0008 #24"},
          {"#2,'Wall'", "$,'Wall'", "error bSJ-MVDC0010 #22"},
          {"#1,(#10)", "#1,()", "error bSJ-MVDC0012 #10"},
          {"#10,(#11)", "#1,(#11)", ""},
          {"#11,(#12)", "#10,(#12)", "error bSJ-MVDC0015 #12"},
          {"#12,(#20)", "#11,(#20)", "error bSJ-MVDC0096 #20"},
          {"(#22,#24)", "(#24)", "error bSJ-MVDC0016 #22"},
          {"(#22,#24)", "(#22,#23,#24)", "warning bSJ-MVDC0016 #23"},
          {"ePset_MapConversion", "Other", "error bSJ-MVDC0095 #1"},
          {"EPSG:6677", "EPSG:6697", "error bSJ-MVDC0095 #1"},
          {"#43,#44", "#43", "error bSJ-MVDC0095 #1"},
          {"#33,#34", "#33", "error bSJ-MVDC0095 #1"},
          {"0.9999", "5.", "error bSJ-MVDC0095 #1"},
          {"'101'", "' '", "error bSJ-MVDC0090 #20"},
          {"#16,'Hall'", "$,'Hall'", "error bSJ-MVDC0092 #20"},
          {"IFCEXTRUDEDAREASOLID(#19,$,$,1.)", "IFCFACETEDBREP($)", "error bSJ-MVDC0092 #20"},
          {"'Hall'", "$", "error bSJ-MVDC0093 #20"},
          {"'Wall',$,$,#9", "'Wall',$,$,$", "error bSJ-MVDC0103 #22"},
          {"IFCRECTANGLEPROFILEDEF", "IFCCIRCLEPROFILEDEF",
           "warning bSJ-MVDC0092 #20; warning bSJ-MVDC0104 #22"},
          {"$,#22,#23", "$,$,$", "error bSJ-MVDC0120 #23"},
          {"$,#23,#24", "$,$,$", "warning bSJ-MVDC0111 #24"},
      });
}

TEST_CASE("Each fault against the civil view is found under its own concept, and nothing else") {
  checkFaults(kPier, View::Civil,
              {
                  {".MILLI.", "$", "error MLIT-MVDC015 #5"},
                  {"'Site'", "$", "error MLIT-MVDC021 #10"},
                  {".ELEMENT.,0.", ".ELEMENT.,$", "error MLIT-MVDC045 #12"},
                  {"'Pier'", "$", "error MLIT-MVDC051 #20"},
                  {"IFCBUILDINGELEMENTPROXY", "IFCCOLUMN", "warning MLIT-MVDC051 #20"},
                  {"IFCRECTANGLEPROFILEDEF", "IFCISHAPEPROFILEDEF", "warning MLIT-MVDC053 #20"},
                  {"(#21,#20)", "(#21)", "warning MLIT-MVDC055 #20"},
                  {"#9,#22", "#9,#16", "warning MLIT-MVDC063 #21"},
                  {"(#20,#21)", "(#20)", "error MLIT-MVDC110 #21"},
                  {"0.,1.); #25", "0.,$); #25", "error MLIT-MVDC205 #24"},
                  {"IFCVOLUMEMEASURE(2.)", "IFCLABEL('2')", "error MLIT-MVDC301 #31"},
                  {"(2.),$", "(2.),#7", "error MLIT-MVDC301 #31"},
              });
}

}  // namespace
}  // namespace cityshell::test
