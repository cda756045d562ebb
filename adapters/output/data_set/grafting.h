#pragma once

#include <functional>
#include <string>

#include "adapters/output/data_set/member.h"

// Edits within one child of a CityModel. All that they do not name stays, byte for byte.

namespace cityshell::data_set {

/// Makes markup of cityshell's fit the namespaces of the file that it goes in.
using Fit = std::function<std::string(std::string_view markup)>;

/// The levels that `newcomer` gives a published building: LOD3, LOD4, and any that it lacks.
Levels levelsBrought(const Member& newcomer, const Member& published);
/// Those of them that take the place of published geometry.
Levels levelsDisplaced(const Member& newcomer, const Member& published);

/// Without the geometry at `levels`, and without the surfaces, rooms and parts that have no other.
std::string withoutLevels(std::string markup, Levels levels);

/// Without the appearances of `ids`. Empty, if that is all it held.
std::string withoutAppearances(std::string markup, const IdSet& ids);

/// A published building with the levels that `newcomer` brings, their sources, and what tells of
/// the IFC. All of that replaces what an earlier graft added.
std::string grafted(std::string published, std::string newcomer, const Fit& fit);

/// A published building without what `grafted` added.
std::string ungrafted(std::string published);

/// With the corners of its first envelope moved to those of `box`, or only where that reaches
/// further.
std::string enclosing(std::string markup, const Box& box, bool onlyOutward);

/// A feature with this generic attribute, in place of any of that name.
std::string withAttribute(std::string markup, std::string_view name, std::string_view value);

}  // namespace cityshell::data_set
