#pragma once

#include "adapters/input/uses/use_codes.h"

namespace cityshell::uses {

/// What the source states: the Uniclass 2015 classification of a space.
Use statedUse(Subject subject, const Identity& source);

struct Guess {
  Use use{};
  std::string name{};  ///< The text that it rests on. Empty if there is no guess.
};

/// From a common Japanese or English word in a name of a room, tunnel or bridge.
Guess guessUse(Subject subject, const Identity& source);

}  // namespace cityshell::uses
