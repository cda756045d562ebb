#pragma once

#include <string>
#include <string_view>

namespace cityshell::uses {

/// Text in the form in which names are compared: Latin letters are small and narrow, katakana are
/// wide, and any space is a plain one. \pre `text` is UTF-8.
std::u32string folded(std::string_view text);

/// Whether `text` is `pattern`, in which * stands for any characters and ? for one.
bool matches(std::u32string_view pattern, std::u32string_view text);

}  // namespace cityshell::uses
