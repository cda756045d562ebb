#include <numbers>

#include "adapters/input/ifc/units.h"
#include "kernel/base/error.h"
#include "tests/ifc/reading.h"

namespace cityshell::test {
namespace {

ifc::Units unitsOf(const std::string& data) {
  Diagnostics diagnostics;
  return ifc::readUnits(stepFile("#1=IFCPROJECT('p',$,$,$,$,$,$,$,#3);" + data), diagnostics);
}

const Property& find(const Identity& identity, const std::string& set, const std::string& name) {
  for (const PropertySet& own : *identity.propertySets) {
    for (const Property& property : own.properties) {
      if (own.name == set && property.name == name) return property;
    }
  }
  throw Error("no property " + set + "." + name);
}

TEST_CASE("Only the project's own unit assignment counts") {
  const ifc::Units units = unitsOf(R"(
    #2=IFCUNITASSIGNMENT((#4)); #3=IFCUNITASSIGNMENT((#5,#6,#7)); #9=IFCUNITASSIGNMENT((#4));
    #4=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.); #5=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
    #6=IFCSIUNIT(*,.VOLUMEUNIT.,.CENTI.,.CUBIC_METRE.); #7=IFCSIUNIT(*,.MASSUNIT.,.KILO.,.GRAM.);)");
  CHECK(units.length == 0.001);
  CHECK(units.volume == Approx(1e-6));
  CHECK(units.mass == 1);
  CHECK(units.angle == 1);
}

TEST_CASE("Feet may be defined by inches, and a degree is exact however it is rounded") {
  const ifc::Units units = unitsOf(R"(
    #3=IFCUNITASSIGNMENT((#4,#9));
    #4=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',#5); #5=IFCMEASUREWITHUNIT(IFCREAL(12.),#6);
    #6=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'INCH',#7); #7=IFCMEASUREWITHUNIT(IFCREAL(25.4),#8);
    #8=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
    #9=IFCCONVERSIONBASEDUNIT($,.PLANEANGLEUNIT.,'degree',#10);
    #10=IFCMEASUREWITHUNIT(IFCREAL(0.01745),#11); #11=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);)");
  CHECK(units.length == Approx(0.3048));
  CHECK(units.angle * 180 == Approx(std::numbers::pi).epsilon(1e-12));
}

TEST_CASE("A unit of length that is circular, of no size or missing is refused") {
  const std::string foot =
      "#3=IFCUNITASSIGNMENT((#4));#4=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'FOOT',#5);"
      "#6=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);";
  CHECK_THROWS_WITH(unitsOf(foot + "#5=IFCMEASUREWITHUNIT(1.,#4);"), Catch::Contains("by itself"));
  CHECK_THROWS_WITH(unitsOf(foot + "#5=IFCMEASUREWITHUNIT(0.,#6);"), Catch::Contains("positive"));
  CHECK_THROWS_WITH(unitsOf("#3=IFCUNITASSIGNMENT((#99));"), Catch::Contains("have no unit"));
}

TEST_CASE("A part tells of its whole's kind and standard sets") {
  const Reading read(R"(
    #10=IFCROOF('roof',$,'R',$,$,$,$,$,.HIP_ROOF.); #11=IFCSLAB('slab',$,$,$,$,$,$,$,.ROOF.);
    #12=IFCRELAGGREGATES('a',$,$,$,#10,(#11));
    #13=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('F30'),$);
    #14=IFCPROPERTYSET('p',$,'Pset_RoofCommon',$,(#13)); #15=IFCPROPERTYSET('v',$,'Own',$,(#13));
    #16=IFCRELDEFINESBYPROPERTIES('d',$,$,$,(#10),#14);
    #17=IFCRELDEFINESBYPROPERTIES('e',$,$,$,(#10),#15);
    #18=IFCBUILDING('house',$,$,$,$,$,$,$,$,$,$,$); #19=IFCRELAGGREGATES('b',$,$,$,#18,(#10));)");
  const Identity& slab = *read["slab"].identity;
  CHECK(text(slab, "Whole.GlobalId") == "roof");
  CHECK(text(slab, "Whole.Class") == "IfcRoof");
  CHECK(text(slab, "Whole.PredefinedType") == "HIP_ROOF");
  CHECK(std::get<std::string>(find(slab, "Whole.Pset_RoofCommon", "FireRating").value) == "F30");
  CHECK(slab.propertySets->size() == 1);
  CHECK(!read["roof"].identity->attributes.contains("Whole.Class"));
}

TEST_CASE("Plain attributes are in SI, with the address, material and classification") {
  const Reading read(R"(
    #10=IFCSITE('site',$,'S','Plot',$,$,$,$,.ELEMENT.,(35,30,36,360000),(-71,30,0),1920.,$,#11);
    #11=IFCPOSTALADDRESS($,$,$,$,('2-1','Ueno'),$,'Taito',$,$,'Japan');
    #12=IFCDOOR('door',$,$,$,$,$,$,'D1',2100.,'wide');
    #13=IFCMATERIAL('Oak'); #14=IFCMATERIAL('Glass'); #15=IFCMATERIALLIST((#13,#14));
    #16=IFCRELASSOCIATESMATERIAL($,$,$,$,(#12),#15);
    #17=IFCCLASSIFICATION($,$,$,'Uniclass'); #18=IFCCLASSIFICATIONREFERENCE($,'Pr_30','Doors',#17);
    #19=IFCRELASSOCIATESCLASSIFICATION($,$,$,$,(#12),#18);)");
  const Identity& site = *read["site"].identity;
  CHECK(text(site, "Description") == "Plot");
  CHECK(number(site, "RefLatitude") == Approx(35.5101).epsilon(1e-12));
  CHECK(number(site, "RefLongitude") == -71.5);
  CHECK(number(site, "RefElevation") == Approx(1.92));
  CHECK(text(site, "Address.AddressLines") == "2-1, Ueno");
  CHECK(text(site, "Address.Town") == "Taito");
  const Identity& door = *read["door"].identity;
  CHECK(number(door, "OverallHeight") == Approx(2.1));
  CHECK(text(door, "Material") == "Oak, Glass");
  CHECK(text(door, "Classification.Identification") == "Pr_30");
  CHECK(text(door, "Classification.Source") == "Uniclass");
  REQUIRE(read.diagnostics.size() == 1);
  CHECK_THAT(read.diagnostics[0].message, Catch::Contains("OverallWidth"));
  CHECK(read.diagnostics[0].guid == "door");
}

TEST_CASE("Properties are in SI, and an object's own override its type's one by one") {
  const Reading read(R"(
    #10=IFCWALL('wall'); #11=IFCWALLTYPE($,$,'T',$,$,(#20));
    #12=IFCRELDEFINESBYTYPE($,$,$,$,(#10),#11);
    #13=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#10),IFCPROPERTYSETDEFINITIONSET((#23,#30)));
    #20=IFCPROPERTYSET($,$,'Pset_WallCommon',$,(#21,#22));
    #21=IFCPROPERTYSINGLEVALUE('IsExternal',$,IFCBOOLEAN(.F.),$);
    #22=IFCPROPERTYSINGLEVALUE('Span',$,IFCPOSITIVELENGTHMEASURE(2500),$);
    #23=IFCPROPERTYSET($,$,'Pset_WallCommon',$,(#24,#25,#26,#99));
    #24=IFCPROPERTYSINGLEVALUE('IsExternal',$,IFCBOOLEAN(.T.),$);
    #25=IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('New'),IFCLABEL('Planned')),$);
    #26=IFCCOMPLEXPROPERTY('Loop',$,$,(#26,#27));
    #27=IFCPROPERTYSINGLEVALUE('Count',$,IFCINTEGER(3),$);
    #30=IFCELEMENTQUANTITY($,$,'Qto',$,$,(#31,#32,#33)); #33=IFCQUANTITYAREA('Area',$,$,9.);
    #31=IFCQUANTITYLENGTH('Height',$,#5,3.); #32=IFCQUANTITYAREA('Area',$,$,7.5);)");
  const Identity& wall = *read["wall"].identity;
  CHECK_FALSE(wall.propertySets.isMade());
  CHECK(read["wall"].external == std::optional(true));
  CHECK(std::get<bool>(find(wall, "Pset_WallCommon", "IsExternal").value));
  CHECK(std::get<double>(find(wall, "Pset_WallCommon", "Span").value) == Approx(2.5));
  CHECK(std::get<std::string>(find(wall, "Pset_WallCommon", "Status").value) == "New, Planned");
  CHECK(std::get<std::int64_t>(find(wall, "Pset_WallCommon", "Loop.Count").value) == 3);
  CHECK_NOTHROW(find(wall, "Pset_WallCommon", "Unreadable #23"));
  CHECK(std::get<double>(find(wall, "Qto", "Height").value) == 3);
  CHECK(find(wall, "Qto", "Area").unit == "m2");
  CHECK(std::get<double>(find(wall, "Qto", "Area (2)").value) == 9);
  CHECK_THROWS(find(wall, "Pset_WallCommon", "IsExternal (2)"));
  CHECK(wall.propertySets->back().quantities);
}

TEST_CASE("A colour comes from the body's items, or else from the material") {
  const Reading read(R"(
    #10=IFCDOOR('door',$,$,$,$,$,#20); #11=IFCWINDOW('window',$,$,$,$,$,#20);
    #12=IFCWALL('wall'); #13=IFCSLAB('bare');
    #20=IFCPRODUCTDEFINITIONSHAPE($,$,(#21)); #21=IFCSHAPEREPRESENTATION(#6,'Body',$,(#22));
    #22=IFCMAPPEDITEM(#23,$); #23=IFCREPRESENTATIONMAP(#7,#24);
    #24=IFCSHAPEREPRESENTATION(#6,'Body',$,(#22,#25,#26));
    #25=IFCBLOCK(#7,1.,1.,1.); #26=IFCBLOCK(#7,1.,1.,1.);
    #30=IFCSTYLEDITEM(#25,(#31),$); #31=IFCPRESENTATIONSTYLEASSIGNMENT((#32));
    #32=IFCSURFACESTYLE($,$,(#33)); #33=IFCSURFACESTYLESHADING(#34); #34=IFCCOLOURRGB($,255.,0.,51.);
    #35=IFCSTYLEDITEM(#26,(#36),$); #36=IFCSURFACESTYLE($,$,(#37));
    #37=IFCSURFACESTYLERENDERING(#38,0.75); #38=IFCCOLOURRGB($,0.,0.5,1.);
    #40=IFCMATERIAL('M'); #41=IFCRELASSOCIATESMATERIAL($,$,$,$,(#10,#12),#40);
    #42=IFCMATERIALDEFINITIONREPRESENTATION($,$,(#43),#40); #43=IFCSTYLEDREPRESENTATION(#6,$,$,(#44));
    #44=IFCSTYLEDITEM($,(#36),$);)");
  const Colour glass{0, 0.5, 1, 0.75};
  CHECK(read["door"].identity->colour->value() == Colour{1, 0, 0.2, 0});
  CHECK(read["window"].identity->colour->value() == glass);
  CHECK(read["wall"].identity->colour->value() == glass);
  CHECK_FALSE(read["bare"].identity->colour->has_value());
}

}  // namespace
}  // namespace cityshell::test
