#include "adapters/input/ifc/geometry/profiles.h"

#include "adapters/input/ifc/geometry/curves.h"
#include "adapters/input/ifc/geometry/frames.h"

namespace cityshell::ifc::geometry {
namespace {

Section readClosedProfile(Entity profile, Reading& reading) {
  std::vector<Curve> curves{readCurve(profile["OuterCurve"].entity(), reading)};
  for (const Value hole : profile["InnerCurves"].list()) {
    curves.push_back(readCurve(hole.entity(), reading));
  }
  return enclosedBy(curves);
}

Section readOpenProfile(Entity profile, Reading& reading) {
  const Curve curve = readCurve(profile["Curve"].entity(), reading);
  if (curve.empty()) profile.fail("its curve has no length");
  if (profile.is("IfcCenterLineProfileDef")) return band(curve, reading.size(profile["Thickness"]));
  return {{{.curves = {curve}, .filled = false}}};
}

Section readDerivedProfile(Entity profile, Reading& reading) {
  const Transform change = profile.is("IfcMirroredProfileDef")
                               ? Transform{.x = {-1, 0, 0}}
                               : readOperator(profile["Operator"], reading);
  return readProfile(profile["ParentProfile"].entity(), reading).placed(change);
}

Section readCompositeProfile(Entity profile, Reading& reading) {
  Section all;
  for (const Value part : profile["Profiles"].list()) {
    const Section section = readProfile(part.entity(), reading);
    all.regions.insert(all.regions.end(), section.regions.begin(), section.regions.end());
  }
  if (all.regions.empty()) profile.fail("has no parts");
  return all;
}

}  // namespace

Section readProfile(Entity profile, Reading& reading) {
  const Reading::Level level(reading);
  if (profile.is("IfcParameterizedProfileDef")) {
    return readParametricProfile(profile, reading).placed(readFrame(profile["Position"], reading));
  }
  if (profile.is("IfcArbitraryClosedProfileDef")) return readClosedProfile(profile, reading);
  if (profile.is("IfcArbitraryOpenProfileDef")) return readOpenProfile(profile, reading);
  if (profile.is("IfcDerivedProfileDef")) return readDerivedProfile(profile, reading);
  if (profile.is("IfcCompositeProfileDef")) return readCompositeProfile(profile, reading);
  if (profile.isKnown() && !profile.is("IfcProfileDef")) profile.fail("is not a profile");
  throw Unsupported(profile);
}

}  // namespace cityshell::ifc::geometry
