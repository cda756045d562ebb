#include "adapters/input/step/lexer.h"

#include <array>
#include <cstddef>
#include <cstring>

namespace cityshell::step {
namespace {

class CharacterSet {
 public:
  constexpr explicit CharacterSet(std::string_view members) {
    for (const char c : members) has_[static_cast<unsigned char>(c)] = true;
  }
  constexpr bool operator()(char c) const { return has_[static_cast<unsigned char>(c)]; }

 private:
  std::array<bool, 256> has_{};
};

constexpr CharacterSet kIsPunctuation("(),;'/");
constexpr CharacterSet kStartsValue("$*#'\".(+-0123456789");
constexpr CharacterSet kIsInKeyword(
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_");

const char* skipSpaces(const char* p, const char* end) {
  while (p != end && isSpace(*p)) ++p;
  return p;
}

/// Whether what follows the delimiter at `p` reads as more arguments, and not as prose.
bool argumentsGoOn(const char* p, const char* end) {
  const char* next = skipSpaces(p + 1, end);
  if (next == end) return true;
  if (*p == ',') return kStartsValue(*next) || startsIgnoringCase({next, end}, "IFC");
  return *p != ')' || *next == ';' || *next == ',' || *next == ')';
}

}  // namespace

const char* skipComment(const char* p, const char* end) {
  const std::size_t close = std::string_view(p, end).find("*/", 2);
  return close == std::string_view::npos ? end : p + close + 2;
}

std::string_view keywordAt(const char* p, const char* end) {
  const char* last = p;
  while (last != end && kIsInKeyword(*last)) ++last;
  return {p, last};
}

const char* findClosingQuote(const char* p, const char* end) {
  const char* const first = ++p;
  while (const auto* run = static_cast<const char*>(std::memchr(p, '\'', end - p))) {
    p = run;
    while (p != end && *p == '\'') ++p;
    const char* next = skipSpaces(p, end);
    if (next == end) break;
    if (*next != ',' && *next != ')' && !startsComment(next, end)) continue;
    // Writers disagree on whether the apostrophe of \S\' is doubled, so counting cannot tell.
    const bool shifted = std::string_view(first, run).ends_with("\\S\\");
    if (shifted ? argumentsGoOn(next, end) : (p - run) % 2 == 1) return p - 1;
  }
  return end;
}

const char* skipValue(const char* p, const char* end) {
  std::size_t depth = 0;
  for (; p != end; ++p) {
    if (!kIsPunctuation(*p)) continue;
    switch (*p) {
      case '(': ++depth; break;
      case ')':
        if (depth-- == 0) return p;
        break;
      case ',':
        if (depth == 0) return p;
        break;
      case '\'':
        p = findClosingQuote(p, end);
        if (p == end) return end;
        break;
      case '/':
        if (startsComment(p, end)) p = skipComment(p, end) - 1;
        break;
      default: return p;
    }
  }
  return end;
}

}  // namespace cityshell::step
