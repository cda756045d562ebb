#pragma once

#include <algorithm>
#include <string>
#include <string_view>

// Letter case and character classes that do not depend on the locale.

namespace cityshell::step {

constexpr bool isDigit(char c) { return c >= '0' && c <= '9'; }
constexpr bool isAscii(char c) { return static_cast<unsigned char>(c) < 0x80; }
constexpr bool isSpace(char c) { return static_cast<unsigned char>(c) <= ' '; }
constexpr char toUpper(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 32) : c; }
constexpr bool isLetter(char c) { return toUpper(c) >= 'A' && toUpper(c) <= 'Z'; }

inline std::string toUpper(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = toUpper(c);
  return result;
}

constexpr bool equalIgnoringCase(std::string_view a, std::string_view b) {
  return a.size() == b.size() && std::equal(a.begin(), a.end(), b.begin(), [](char x, char y) {
           return toUpper(x) == toUpper(y);
         });
}

constexpr bool startsIgnoringCase(std::string_view text, std::string_view start) {
  return equalIgnoringCase(text.substr(0, start.size()), start);
}

}  // namespace cityshell::step
