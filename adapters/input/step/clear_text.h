#pragma once

#include <string>

#include "adapters/input/step/bytes.h"

namespace cityshell::step {

struct ClearText {
  Bytes bytes;
  bool wasUtf16 = false;  ///< It is UTF-8 now.
};

/// The ISO 10303-21 text of a file called `name`: unzipped, in single bytes and with no byte-order
/// mark. For any other format, throws an InputError that says what it is.
ClearText toClearText(Bytes file, const std::string& name);

}  // namespace cityshell::step
