#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "kernel/model/city_model.h"

// The codes of PLATEAU's lists for the class and function of rooms, buildings, tunnels and bridges.
// No code is in the lists of two of them.

namespace cityshell::uses {

enum class Subject { Room, Building, Tunnel, Bridge };

/// "room"
std::string_view nameOf(Subject subject);

struct Code {
  Subject subject;
  std::string value;  ///< As its list spells it.
};

/// The listed code that `text` stands for: "SL_45_10" for Uniclass's finer "SL_45_10_09", and "09"
/// for "9".
std::optional<Code> findClass(std::string_view text);
std::optional<Code> findFunction(std::string_view text);

/// A function, and the class that follows from it, if any.
Use useOf(const Code& function);

/// Gives `use` the parts of `more` that it lacks, but no function of another class than its own.
void fillIn(Use& use, const Use& more);

}  // namespace cityshell::uses
