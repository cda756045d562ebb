#pragma once

#include <string>
#include <string_view>

namespace cityshell::step {

/// The text of a string literal of ISO 10303-21, given without its quotes, as valid UTF-8. A
/// broken escape stays as it was written.
/// \pre `literal` is valid UTF-8.
std::string unescape(std::string_view literal);

}  // namespace cityshell::step
