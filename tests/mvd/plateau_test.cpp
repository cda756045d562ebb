#include "tests/mvd/faults.h"

namespace cityshell::test {
namespace {

const std::string kBuilding = kProject + R"(
#20=IFCSPACE('~20',#2,'101',$,$,#9,#16,'Hall',.ELEMENT.,.INTERNAL.);
#21=IFCRELAGGREGATES('~21',#2,$,$,#12,(#20));
#22=IFCWALL('~22',#2,'Wall',$,$,#9,#16); #23=IFCOPENINGELEMENT('~23',#2,'Hole',$,$,#9,#16);
#24=IFCDOOR('~24',#2,'Door',$,$,#9,#16,$,2000.,900.);
#25=IFCRELVOIDSELEMENT('~25',#2,$,$,#22,#23); #26=IFCRELFILLSELEMENT('~26',#2,$,$,#23,#24);
#27=IFCRELCONTAINEDINSPATIALSTRUCTURE('~27',#2,$,$,(#22,#24),#12);
#30=IFCPROPERTYSET('~30',#2,'ePset_MapConversion',$,(#31,#32,#33,#34,#35,#36));
#31=IFCPROPERTYSINGLEVALUE('Eastings',$,IFCLENGTHMEASURE(1.));
#32=IFCPROPERTYSINGLEVALUE('Northings',$,IFCLENGTHMEASURE(1.));
#33=IFCPROPERTYSINGLEVALUE('OrthogonalHeight',$,IFCLENGTHMEASURE(1.));
#34=IFCPROPERTYSINGLEVALUE('Scale',$,IFCREAL(0.9999));
#35=IFCPROPERTYSINGLEVALUE('XAxisAbscissa',$,IFCREAL(1.));
#36=IFCPROPERTYSINGLEVALUE('XAxisOrdinate',$,IFCREAL(0.));
#40=IFCPROPERTYSET('~40',#2,'ePset_ProjectedCRS',$,(#41,#42,#43,#44,#47,#48));
#41=IFCPROPERTYSINGLEVALUE('Name',$,'EPSG:6677');
#42=IFCPROPERTYSINGLEVALUE('Description',$,'JGD2011 / Japan Plane Rectangular CS IX');
#43=IFCPROPERTYSINGLEVALUE('GeodeticDatum',$,'JGD2011');
#44=IFCPROPERTYSINGLEVALUE('VerticalDatum',$,'T.P.');
#47=IFCPROPERTYSINGLEVALUE('MapProjection',$,'Japan Plane Rectangular CS');
#48=IFCPROPERTYSINGLEVALUE('MapZone',$,'9');
#45=IFCRELDEFINESBYPROPERTIES('~45',#2,$,$,(#1),#30);
#46=IFCRELDEFINESBYPROPERTIES('~46',#2,$,$,(#1),#40);
)";

const std::string kContained = "#50=IFCRELCONTAINEDINSPATIALSTRUCTURE('~50',#2,$,$,(#51),#12);";

/// Each fault is found under its own concept, and nothing else is.
void checkPlateau(const std::string& more, const std::vector<Fault>& faults) {
  checkFaults(kBuilding + more, mvd::View::Plateau, faults);
}

TEST_CASE("PLATEAU's view: the project") {
  const std::string radian = "IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)";
  const auto degree = [&](const std::string& size) {
    return "IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'DEGREE',#60); #61=" + radian +
           "; #60=IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(" + size + "),#61)";
  };
  checkPlateau("", {
                       {"IFC2X3", "IFC4", "error section 5.1"},
                       {"(#22,#24)", "(#22,#24,#99)", "error section 5.2"},
                       {"#45=", "#60=IFCPROJECT('~60',#2,'Q',$,$,$,$,(#3),#4); #45=", "error 0001"},
                       {"#7,#8", "#8", "error 0004 #1"},
                       {".MILLI.", ".KILO.", "error 0005 #5"},
                       {radian, degree("0.01745"), ""},
                       {radian, degree("0.0157"), "error 0005 #8"},
                       {"'Model'", "'Plan'", "error 0006 #3"},
                       {"3,$,#102", "3,$,$", "error 0006 #3"},
                       {"'~24'", "'~22'", "error 0008 #24"},
                       {"'~24'", "'door'", "error 0008 #24"},
                       {"#2,'Wall'", "$,'Wall'", "error 0010 #22"},
                       {"(#100,#101", "(#100,$", "error 0010 #2"},
                   });
}

TEST_CASE("PLATEAU's view: the position") {
  const std::string wrong = "error 0095 #1";
  checkPlateau("", {
                       {"ePset_MapConversion", "Other", wrong},
                       {"EPSG:6677", "EPSG:6697", wrong},
                       {"CS IX", "CS X", wrong},
                       {"'JGD2011')", "'Tokyo')", wrong},
                       {"'JGD2011')", "'jgd 2011')", ""},
                       {"'T.P.'", "'O.P.'", wrong},
                       {"'Japan Plane Rectangular CS'", "'UTM'", wrong},
                       {"'9'", "'8'", wrong},
                       {"'9'", "IFCINTEGER(9)", ""},
                       {",#47,#48", "", ""},
                       {"#43,#44", "#43", wrong},
                       {"#33,#34", "#33", wrong},
                       {"0.9999", "-1.", wrong},
                       {"IFCLENGTHMEASURE(1.)", "IFCLABEL('1')", "error 0095 #31"},
                       {"(35,42,0)", "(135,42,0)", "error 0035 #10; error section 5.2"},
                       {"(35,42,0)", "(35,42)", "error 0035 #10"},
                   });
}

TEST_CASE("PLATEAU's view: the spatial tree") {
  checkPlateau("", {
                       {"#1,(#10)", "#1,()", "error 0012 #10"},
                       {"#10,(#11)", "#1,(#11)", "warning 0013 #11; warning 0020 #11"},
                       {"#10,(#11)", "#10,()", "error 0014 #11"},
                       {"#11,(#12)", "#10,(#12)", "error 0015 #12"},
                       {"#12,(#20)", "#11,(#20)", "error 0096 #20"},
                       {".ELEMENT.,(35", "$,(35", "error 0017 #10"},
                       {"($,#102); #111", "(#61,#102); #61=IFCLOCALPLACEMENT($,#102); #111",
                        "warning 0018 #10"},
                       {".ELEMENT.)", "$)", "error 0019 #11"},
                       {"#111,$,$", "#111,#16,$", "warning 0019 #11"},
                       {".ELEMENT.,0.", "$,0.", "error 0021 #12"},
                       {"(#111,#102)", "(#110,#102)", "warning 0022 #12"},
                       {".ELEMENT.,0.", ".ELEMENT.,$", "warning 0023 #12"},
                   });
  checkPlateau(
      "#50=IFCSPACE('~50',#2,'102',$,$,#111,#16,'Yard',.ELEMENT.,.EXTERNAL.);"
      "#51=IFCRELAGGREGATES('~51',#2,$,$,#10,(#50));",
      {{".EXTERNAL.", ".INTERNAL.", "error 0096 #50"}});
  checkPlateau(
      "#50=IFCBUILDING('~50',#2,'Wing',$,$,#112,$,$,.PARTIAL.);"
      "#51=IFCRELAGGREGATES('~51',#2,$,$,#11,(#50));",
      {{".PARTIAL.", ".ELEMENT.", "error 0014 #50"}, {".PARTIAL.", ".COMPLEX.", "error 0014 #50"}});
}

TEST_CASE("PLATEAU's view: a site's shapes") {
  const auto shaped = [](const std::string& representation, const std::string& findings) {
    return Fault{"#10=IFCSITE('~10',#2,'Site',$,$,#110,$",
                 "#60=IFCPRODUCTDEFINITIONSHAPE($,$,(#61)); #61=IFCSHAPEREPRESENTATION(#3," +
                     representation + "); #10=IFCSITE('~10',#2,'Site',$,$,#110,#60",
                 findings};
  };
  checkPlateau("#62=IFCGEOMETRICCURVESET((#123)); #63=IFCFACEBASEDSURFACEMODEL((#127));",
               {
                   shaped("'Body','Brep',(#128)", ""),
                   shaped("'Body','SweptSolid',(#18)", "warning 0097 #10"),
                   shaped("'FootPrint','GeometricCurveSet',(#62)", ""),
                   shaped("'FootPrint','GeometricCurveSet',(#123)", "warning 0123 #10"),
                   shaped("'Mesh','SurfaceModel',(#63)", ""),
                   shaped("'Facetation','Brep',(#63)", "warning 0124 #10"),
                   shaped("'SurveyPoints','GeometricSet',(#62)", ""),
                   shaped("'SurveyPoints','GeometricSet',(#120)", "warning 0125 #10"),
               });
}

TEST_CASE("PLATEAU's view: spaces, openings and doors") {
  checkPlateau(
      "",
      {
          {"'101'", "' '", "error 0090 #20"},
          {".ELEMENT.,.INTERNAL.", "$,.INTERNAL.", "error 0090 #20"},
          {".INTERNAL.", "$", "error 0090 #20"},
          {".INTERNAL.", ".INSIDE.", "error 0090 #20"},
          {"#9,#16,'Hall'", "#111,#16,'Hall'", "warning 0091 #20"},
          {"#16,'Hall'", "$,'Hall'", "error 0092 #20"},
          {"#16,'Hall'", "#130,'Hall'", "error 0092 #20"},
          {"'Hall'", "$", "error 0093 #20"},
          {"IFCRECTANGLEPROFILEDEF", "IFCCIRCLEPROFILEDEF", "warning 0092 #20; warning 0104 #22"},
          {"'Hole'", "$", "error 0120 #23"},
          {"$,#22,#23", "$,$,$", "error 0120 #23"},
          {"#26=", "#60=IFCRELVOIDSELEMENT('~60',#2,$,$,#22,#23); #26=", "error 0120 #23"},
          {"IFCWALL", "IFCFOOTING", "warning 0120 #23"},
          {"'Hole',$,$,#9", "'Hole',$,$,$", "error 0121 #23"},
          {"'Hole',$,$,#9,#16", "'Hole',$,$,#9,$", "warning 0122 #23"},
          {"$,#23,#24", "$,$,$", "warning 0111 #24"},
          {"900.", "0.", "error 0111 #24"},
      });
}

TEST_CASE("PLATEAU's view: each class has a name, a placement, a body and a kind") {
  // The class, its first concept, a shape that it may have, and its kind where it has one.
  const auto [type, first, shape, kind] =
      GENERATE(table<std::string, int, std::string, std::string>({
          {"IFCBUILDINGELEMENTPROXY", 24, "#16", ".ELEMENT."},
          {"IFCWALL", 102, "#130", ""},
          {"IFCWALLSTANDARDCASE", 102, "#16", ""},
          {"IFCCURTAINWALL", 105, "#130", ""},
          {"IFCWINDOW", 108, "#16", ""},
          {"IFCDOOR", 111, "#16", ""},
          {"IFCSLAB", 114, "#16", ".FLOOR."},
          {"IFCCOLUMN", 117, "#16", ""},
          {"IFCSTAIR", 130, "#130", ".SPIRAL_STAIR."},
          {"IFCROOF", 139, "#130", ".HIP_ROOF."},
          {"IFCTRANSPORTELEMENT", 142, "#130", ".ELEVATOR."},
          {"IFCCOVERING", 145, "#16", ".CEILING."},
          {"IFCRAMP", 148, "#130", ".SPIRAL_RAMP."},
      }));
  CAPTURE(type);
  const auto finding = [first = first](const std::string& severity, int offset) {
    return severity + " " + std::to_string(10'000 + first + offset).substr(1) + " #51";
  };
  std::vector<Fault> faults{
      {"'It'", "$", finding("error", 0)},
      {"'It',$,$,#9", "'It',$,$,$", finding("error", 1)},
      {"'It',$,$,#9", "'It',$,$,#113", finding("error", 1)},
      {"'It',$,$,#9," + shape, "'It',$,$,#9,#53", finding("warning", 2)},
  };
  if (!kind.empty()) faults.push_back({"'T'," + kind, "'T',.OTHER.", finding("error", 0)});
  checkPlateau(kContained + "#51=" + type + "('~51',#2,'It',$,$,#9," + shape + ",'T'" +
                   (kind.empty() ? "" : "," + kind) + R"();
      #52=IFCRELFILLSELEMENT('~52',#2,$,$,#23,#51); #53=IFCPRODUCTDEFINITIONSHAPE($,$,(#54));
      #54=IFCSHAPEREPRESENTATION(#3,'Body','CSG',(#55)); #55=IFCSPHERE(#102,1.);)",
               faults);
}

TEST_CASE("PLATEAU's view: wholes, parts and what a storey contains") {
  checkPlateau(kContained + R"(
      #51=IFCSTAIR('~51',#2,'Stair',$,$,#9,$,$,.SPIRAL_STAIR.);
      #52=IFCSTAIRFLIGHT('~52',#2,'Flight',$,$,#9,#16); #53=IFCMEMBER('~53',#2,'String',$,$,#9,#16);
      #54=IFCRELAGGREGATES('~54',#2,$,$,#51,(#52,#53));
      #55=IFCBUILDINGSTOREY('~55',#2,'2F',$,$,#56,$,$,.ELEMENT.,3.); #56=IFCLOCALPLACEMENT(#111,#102);
      #57=IFCRELAGGREGATES('~57',#2,$,$,#11,(#55));)",
               {
                   {"(#22,#24)", "(#24)", "error 0016 #22"},
                   {"(#51),#12", "(#51,#22),#12", "error 0016 #22"},
                   {"(#22,#24)", "(#22,#23,#24)", "error 0016 #23"},
                   {"(#22,#24)", "(#22,#24,#52)", "error 0016 #52"},
                   {"(#22,#24)", "(#22,#24,#53)", "error 0016 #53"},
                   {"(#52,#53)", "(#53)", "error 0016 #52"},
                   {"IFCWALL('~22',#2,'Wall',$,$,#9,#16);",
                    "IFCRAMPFLIGHT('~22',#2,'Ramp',$,$,#9,#16);", "error 0016 #22"},
                   {"#9,$,$,.SPIRAL", "#9,#130,$,.SPIRAL", "error 0130 #51"},
                   {".SPIRAL_STAIR.", "$", "error 0130 #51"},
                   {"(#51),#12", "(#51),#55", "warning 0131 #51; warning 0131 #52"},
               });
}

TEST_CASE("PLATEAU's view: each kind of body is built as its concept says") {
  const auto checkItem = [](const std::string& element, const std::string& type,
                            const std::string& item, const std::vector<Fault>& faults) {
    checkPlateau(kContained + "#51=" + element + "('~51',#2,'It',$,$,#9,#52);" +
                     "#52=IFCPRODUCTDEFINITIONSHAPE($,$,(#53)); "
                     "#55=IFCRELFILLSELEMENT('~55',#2,$,$,#23,#51);" +
                     "#53=IFCSHAPEREPRESENTATION(#3,'Body','" + type + "',(#54)); #54=" + item +
                     ";",
                 faults);
  };
  const std::string extruded = "IFCEXTRUDEDAREASOLID(#60,#102,#103,5.); #60=";
  checkPlateau(
      "",
      {
          {"'SweptSolid'", "'Brep'", "error 0042 #17"},
          {"(#3,'Body','SweptSolid'", "(#132,'Body','SweptSolid'", "error 0042 #17"},
          {"(#17));", "(#17,#60)); #60=IFCSHAPEREPRESENTATION(#132,'Body','Curve2D',(#123));", ""},
          {".AREA.", ".CURVE.", "error 0042 #18"},
          {"#103,1.", "#103,-1.", "error 0042 #18"},
      });
  checkItem("IFCWALL", "Brep", "IFCFACETEDBREP(#127)",
            {
                {"#126,#126,", "#126,", "error 0033 #54"},
                {"IFCFACEOUTERBOUND", "IFCFACEBOUND", "error 0033 #54"},
                {"(#120,#121,#122))", "(#120,#121,#122,#120))", "error 0033 #54"},
                {"#51=IFCWALL", "#51=IFCWALLSTANDARDCASE", "warning 0104 #51"},
            });
  const std::string loop = "(#120,#121,#122))";
  checkItem("IFCDOOR", "SurfaceModel", "IFCFACEBASEDSURFACEMODEL((#127))",
            {{loop, "(#120,#121))", "error 0037 #54"}});
  checkItem("IFCDOOR", "SurfaceModel", "IFCSHELLBASEDSURFACEMODEL((#127))",
            {{loop, "(#120,#121))", "error 0038 #54"}});
  checkItem("IFCTRANSPORTELEMENT", "Brep", "IFCFACETEDBREPWITHVOIDS(#127,(#127))",
            {{"(#127,(#127))", "(#127,(#60)); #60=IFCCLOSEDSHELL((#126))", "error 0126 #54"}});
  checkItem("IFCSLAB", "SweptSolid", extruded + "IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#123)",
            {
                {"#122,#120)", "#122,#122,#120)", "error 0039 #54"},
                {"$,#123)", "$,#61); #61=IFCELLIPSE($,1.,2.)", "warning 0039 #54"},
                {"$,#123)",
                 "$,#61); #61=IFCCOMPOSITECURVE((#62),.F.); #63=IFCTRIMMEDCURVE(#64);"
                 "#62=IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.T.,#63); #64=IFCELLIPSE($,1.,2.)",
                 "warning 0039 #54"},
            });
  checkItem("IFCSLAB", "SweptSolid", extruded + "IFCCIRCLEPROFILEDEF(.AREA.,$,$,7.)",
            {{"$,7.", "$,0.", "error 0040 #54"}});
  checkItem("IFCSLAB", "SweptSolid", extruded + "IFCELLIPSEPROFILEDEF(.AREA.,$,$,7.,8.)",
            {{"7.,8.", "7.,$", "error 0041 #54"}});
  checkItem("IFCDOOR", "SweptSolid",
            extruded + "IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,#123,(#123))",
            {{"#123,(#123))", "#123,(#61)); #61=IFCPOLYLINE((#120,#120))", "error 0127 #54"}});
  checkItem("IFCDOOR", "MappedRepresentation",
            "IFCMAPPEDITEM(#60,#61); #60=IFCREPRESENTATIONMAP(#102,#131); "
            "#61=IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,#120)",
            {
                {"'MappedRepresentation'", "'Brep'", "error 0047 #53"},
                {"OPERATOR3D", "OPERATOR2D", "warning 0047 #54"},
                {"#126,#126,", "#126,", "error 0033 #128"},
            });
  const std::string clipped =
      "IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#18,#60); #61=IFCPLANE(#102); #60=";
  checkItem("IFCWALL", "Clipping", clipped + "IFCHALFSPACESOLID(#61,.F.)",
            {
                {".DIFFERENCE.", ".UNION.", "error 0128 #54"},
                {",#18,#60", ",#128,#60", "error 0128 #54"},
                {",#18,#60", ",#54,#60", "error 0128 #54"},
            });
  checkItem("IFCWALL", "Clipping", clipped + "IFCPOLYGONALBOUNDEDHALFSPACE(#61,.F.,#102,#123)",
            {{"#102,#123)", "#102,#62); #62=IFCCOMPOSITECURVE((),.F.)", "warning 0129 #54"}});
}

TEST_CASE("PLATEAU's view: property sets") {
  // The owner, the concept of its sets, its common set, and a truth value or area in that.
  const auto [owner, first, set, property] =
      GENERATE(table<std::string, int, std::string, std::string>({
          {"#10", 98, "Pset_SiteCommon", "'TotalArea',$,IFCAREAMEASURE(5.)"},
          {"#11", 100, "Pset_BuildingCommon", "'IsPermanentID',$,IFCBOOLEAN(.T.)"},
          {"#20", 133, "Pset_SpaceCommon", "'NetPlannedArea',$,IFCAREAMEASURE(5.)"},
          {"#24", 135, "Pset_DoorCommon", "'FireExit',$,IFCBOOLEAN(.T.)"},
          {"#51", 137, "Pset_WindowCommon", "'IsExternal',$,IFCBOOLEAN(.T.)"},
      }));
  CAPTURE(set);
  const auto number = [](int rule) { return std::to_string(10'000 + rule).substr(1); };
  const std::string name = property.substr(0, property.find("IFC"));
  const std::string similar = property.ends_with("(5.)") ? "IFCREAL(5.)" : "IFCLOGICAL(.T.)";
  checkPlateau(kContained + R"(
      #51=IFCWINDOW('~51',#2,'Window',$,$,#9,#16); #52=IFCRELFILLSELEMENT('~52',#2,$,$,#23,#51);
      #60=IFCRELDEFINESBYPROPERTIES('~60',#2,$,$,()" +
                   owner + "),#61);" + "#61=IFCPROPERTYSET('~61',#2,'" + set + "',$,(#62));" +
                   "#62=IFCPROPERTYSINGLEVALUE(" + property + ",$);",
               {
                   {"'" + set + "'", "$", "error " + number(first) + " #61"},
                   {"(#62)", "()", "error " + number(first) + " #61"},
                   {property, name + "IFCLABEL('yes')", "error " + number(first + 1) + " #62"},
                   {property, name + similar, "warning " + number(first + 1) + " #62"},
               });
}

TEST_CASE("The IFC2x3 house meets PLATEAU's view") {
  const step::File house = step::File::open("datasets/house-ifc2x3.ifc");
  // Its stair is one extrusion, where the view lists only a B-rep.
  CHECK_THAT(findingsOf(house, mvd::View::Plateau), Catch::Matches("warning 0132 #[0-9]+"));
}

}  // namespace
}  // namespace cityshell::test
