#pragma once

#include "adapters/output/citygml/feature_writer.h"

namespace cityshell::citygml {

namespace plateau {
class Profile;
}

/// Land use, a relief feature or a generic object, with its geometry at `lod`.
void writeSiteObject(const SiteObject& object, const std::string& id, int lod, FeatureWriter& out);

/// An instance of the template that the object with the id `first` holds, which may be itself.
void writeInstance(const SiteObject& object, const std::string& id, const std::string& first,
                   int lod, FeatureWriter& out);

/// PLATEAU keeps land use and relief for its own surveys, so any site object is a generic one. Only
/// in a file that `mixesThemes` is the site land use, as the BIM manual has it.
void writePlateauSiteObject(const SiteObject& object, const std::string& id, bool mixesThemes,
                            const plateau::Profile& profile, FeatureWriter& out);

}  // namespace cityshell::citygml
