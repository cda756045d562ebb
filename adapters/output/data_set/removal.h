#pragma once

#include <span>
#include <string>

#include "adapters/output/data_set/catalogue.h"

namespace cityshell::data_set {

/// Removes converted features, with their groups and appearances.
void removeConverted(std::span<const Place> places, Catalogue& catalogue);

/// Takes a published building out, and removes the groups and appearances of its `levels`. Returns
/// its markup, without such appearances of its own.
std::string takeOut(Place place, Levels levels, Catalogue& catalogue);

/// Removes a converted feature, or takes from a published building what was added to it.
void withdraw(Place place, Catalogue& catalogue);

}  // namespace cityshell::data_set
