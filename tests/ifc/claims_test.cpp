#include "tests/ifc/reading.h"

namespace cityshell::test {

TEST_CASE("A status of DEMOLISH is read in either form, and passes to the parts") {
  const Reading read(R"(
    #10=IFCWALL('enumerated'); #11=IFCWALL('single'); #12=IFCWALL('new'); #13=IFCBUILDINGELEMENTPART('layer');
    #14=IFCRELAGGREGATES($,$,$,$,#10,(#13));
    #20=IFCPROPERTYENUMERATEDVALUE('Status',$,(IFCLABEL('DEMOLISH')),$);
    #21=IFCPROPERTYSINGLEVALUE('Status',$,IFCLABEL('Demolish'),$);
    #22=IFCPROPERTYSINGLEVALUE('Status',$,IFCLABEL('NEW'),$);
    #30=IFCPROPERTYSET($,$,'Pset_WallCommon',$,(#20)); #40=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#10),#30);
    #31=IFCPROPERTYSET($,$,'Pset_WallCommon',$,(#21)); #41=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#11),#31);
    #32=IFCPROPERTYSET($,$,'Pset_WallCommon',$,(#22)); #42=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#12),#32);)");
  for (const char* guid : {"enumerated", "single", "layer"}) CHECK(read[guid].demolished);
  CHECK_FALSE(read["new"].demolished);
}

TEST_CASE("Storeys and buildings say where the ground is, from their own zero") {
  const Reading read(placement(20, "0.,0.,120000.") + R"(
    #10=IFCBUILDING('building',$,$,$,$,#20,$,$,$,120000.,119500.);
    #11=IFCBUILDINGSTOREY('cellar',$,$,$,$,$,$,$,$,-3000.); #12=IFCRELAGGREGATES($,$,$,$,#10,(#11));
    #13=IFCPROPERTYSINGLEVALUE('AboveGround',$,IFCLOGICAL(.F.),$);
    #14=IFCPROPERTYSINGLEVALUE('EntranceLevel',$,IFCBOOLEAN(.T.),$);
    #15=IFCPROPERTYSET($,$,'Pset_BuildingStoreyCommon',$,(#13,#14));
    #16=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#11),#15);)");
  CHECK(read["building"].ground.height.value() == Approx(-0.5));
  CHECK(read["cellar"].ground.height.value() == Approx(-3));
  CHECK(read["cellar"].elevation == Approx(117));
  CHECK(read["cellar"].ground.isAbove == false);
  CHECK(read["cellar"].ground.isEntrance);
}

TEST_CASE("A panel is as transparent as its clearest item, by style or by colour map") {
  const Reading read(R"(
    #10=IFCPLATE('mapped',$,$,$,$,$,#11); #11=IFCPRODUCTDEFINITIONSHAPE($,$,(#12));
    #12=IFCSHAPEREPRESENTATION(#6,'Body','Tessellation',(#20,#13));
    #13=IFCTRIANGULATEDFACESET(#14,$,$,((1,2,3)));
    #14=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,0.,0.),(0.,0.,1.)));
    #15=IFCINDEXEDCOLOURMAP(#13,0.3,#16,(2)); #16=IFCCOLOURRGBLIST(((1.,0.,0.),(0.,0.,1.)));
    #20=IFCBLOCK(#7,1.,1.,1.); #21=IFCSTYLEDITEM(#20,(#22),$); #22=IFCSURFACESTYLE($,.BOTH.,(#23));
    #23=IFCSURFACESTYLESHADING(#24,0.); #24=IFCCOLOURRGB($,0.5,0.5,0.5);)");
  const Colour colour = read["mapped"].identity->colour->value();
  CHECK(colour.transparency == Approx(0.7));
  CHECK(colour.blue == 1);
}

TEST_CASE("A plain facility may be a building, and a window may nest its parts") {
  const Reading read(R"(
    #10=IFCFACILITY('depot'); #11=IFCBRIDGE('bridge'); #12=IFCGEOGRAPHICELEMENT('land');
    #13=IFCWINDOW('window'); #14=IFCMEMBER('frame'); #15=IFCRELNESTS($,$,$,$,#13,(#14));)",
                     "IFC4X3_ADD2");
  CHECK(read["depot"].role == Role::Facility);
  CHECK(read["bridge"].role == Role::Bridge);
  CHECK(read["land"].role == Role::Landscape);
  CHECK(read["frame"].whole == read.id("window"));
}

}  // namespace cityshell::test
