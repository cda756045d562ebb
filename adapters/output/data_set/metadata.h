#pragma once

#include <string>

#include "adapters/output/data_set/resources.h"

namespace cityshell::data_set {

/// Adds the JMP 2.0 file that describes the converted features. Of one that an earlier run wrote,
/// only the dates, the extent and the themes and levels change, since the user completes the rest.
/// Throws InputError if that one is no longer XML.
void attachMetadata(Catalogue& catalogue, const std::string& cityCode, Attachments& attachments);

}  // namespace cityshell::data_set
