#pragma once

#include <string_view>

#include "adapters/input/step/ascii.h"

// Each function takes a position in a text and the text's end, and returns a later position, at
// most the end. None recurses, so lists may nest to any depth.

namespace cityshell::step {

/// Past the comment that starts at `p`.
const char* skipComment(const char* p, const char* end);

inline bool startsComment(const char* p, const char* end) {
  return end - p >= 2 && p[0] == '/' && p[1] == '*';
}

/// Past white space and comments.
inline const char* skipBlanks(const char* p, const char* end) {
  while (p != end) {
    if (isSpace(*p)) {
      ++p;
    } else if (startsComment(p, end)) {
      p = skipComment(p, end);
    } else {
      break;
    }
  }
  return p;
}

/// The letters, digits and underscores from `p` on.
std::string_view keywordAt(const char* p, const char* end);

/// The apostrophe that closes the string opened at `p`. Escapes play no part, so a broken one
/// spoils only its own string. An undoubled apostrophe that no delimiter follows is text.
const char* findClosingQuote(const char* p, const char* end);

/// The comma, bracket or semicolon after the value that starts at `p`.
const char* skipValue(const char* p, const char* end);

}  // namespace cityshell::step
