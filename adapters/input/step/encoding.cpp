#include "adapters/input/step/encoding.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <memory>
#include <utility>

#include "adapters/input/step/ascii.h"
#include "kernel/base/error.h"

namespace cityshell::step {
namespace {

/// Windows' Shift-JIS. iconv's SHIFT_JIS would turn the backslash of each escape into a yen sign.
constexpr std::string_view kShiftJis = "CP932";

unsigned byteAt(std::string_view bytes, std::size_t i) {
  return i < bytes.size() ? static_cast<unsigned char>(bytes[i]) : 0;
}

bool isScalar(char32_t c) { return c <= 0x10FFFF && (c < 0xD800 || c > 0xDFFF); }

/// The length of the well-formed UTF-8 sequence at `i`, or 0.
std::size_t sequenceLength(std::string_view bytes, std::size_t i) {
  const unsigned lead = byteAt(bytes, i);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  char32_t character = lead & (0x7FU >> length);
  for (std::size_t k = 1; k < length; ++k) {
    if ((byteAt(bytes, i + k) & 0xC0U) != 0x80) return 0;
    character = character << 6U | (byteAt(bytes, i + k) & 0x3FU);
  }
  const char32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
  return character >= least && isScalar(character) ? length : 0;
}

std::string mendedUtf8(std::string_view bytes) {
  std::string text;
  for (std::size_t i = 0; i < bytes.size();) {
    const std::size_t length = sequenceLength(bytes, i);
    if (length == 0) appendUtf8(text, kReplacementCharacter);
    text += bytes.substr(i, length);
    i += std::max<std::size_t>(length, 1);
  }
  return text;
}

bool isShiftJisLead(unsigned b) { return (b >= 0x81 && b <= 0x9F) || (b >= 0xE0 && b <= 0xFC); }
bool isShiftJisTrail(unsigned b) { return b >= 0x40 && b <= 0xFC && b != 0x7F; }
bool isHalfWidthKana(unsigned b) { return b >= 0xA1 && b <= 0xDF; }

/// Positive if `bytes` read better as Shift-JIS than as Windows-1252. Kana and common kanji lead
/// with 0x81 to 0x9F, where Windows-1252 has only punctuation; its accented letters stand alone.
std::ptrdiff_t japaneseEvidence(std::string_view bytes) {
  std::ptrdiff_t evidence = 0;
  bool inLatinWord = false;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const unsigned byte = byteAt(bytes, i);
    const unsigned next = byteAt(bytes, i + 1);
    const bool afterLetter = std::exchange(inLatinWord, isLetter(bytes[i]));
    if (byte < 0x80) continue;
    if (isHalfWidthKana(byte)) {
      const bool inRun = isHalfWidthKana(next) || (i > 0 && !isAscii(bytes[i - 1]));
      evidence += inRun ? 1 : -1;
    } else if (isShiftJisLead(byte) && isShiftJisTrail(next)) {
      const bool latin = next < 0x80 && (byte >= 0xE0 || afterLetter);
      evidence += latin ? -1 : byte < 0xE0 ? 2 : 0;
      ++i;
    } else {
      evidence -= 4;
    }
  }
  return evidence;
}

/// A writer that escapes byte by byte doubles the backslash that ends a character such as 0x955C.
std::string withoutDoubledTrails(std::string_view bytes) {
  std::string result;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    result += bytes[i];
    if (!isShiftJisLead(byteAt(bytes, i)) || i + 1 == bytes.size()) continue;
    result += bytes[++i];
    if (bytes[i] != '\\') continue;
    const std::size_t after = std::min(bytes.find_first_not_of('\\', i), bytes.size());
    const std::string_view rest = bytes.substr(after);
    const bool escapeFollows = rest.starts_with("X\\") || rest.starts_with("X2\\") ||
                               rest.starts_with("X4\\") || rest.starts_with("S\\");
    if ((after - i) % 2 == (escapeFollows ? 1 : 0) && after - i > 1) ++i;
  }
  return result;
}

}  // namespace

bool isUtf8(std::string_view bytes) {
  for (std::size_t i = 0; i < bytes.size();) {
    const std::size_t length = sequenceLength(bytes, i);
    if (length == 0) return false;
    i += length;
  }
  return true;
}

void appendUtf8(std::string& text, char32_t character) {
  if (character == 0 || !isScalar(character)) character = kReplacementCharacter;
  const unsigned trails = character < 0x80      ? 0
                          : character < 0x800   ? 1
                          : character < 0x10000 ? 2
                                                : 3;
  constexpr std::array<unsigned, 4> kLeads{0x00, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(kLeads[trails] | character >> (6 * trails));
  for (unsigned k = trails; k-- > 0;) {
    text += static_cast<char>(0x80U | (character >> (6 * k) & 0x3FU));
  }
}

std::string toUtf8(std::string_view bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw UsageError("unknown encoding '" + excerpt(encoding) + "'; `iconv -l` lists the names");
  }
  const std::unique_ptr<void, decltype(&iconv_close)> converter(opened, &iconv_close);

  std::string text;
  std::array<char, 4096> chunk{};
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it.
  std::size_t left = bytes.size();
  while (left > 0) {
    char* out = chunk.data();
    std::size_t room = chunk.size();
    const bool stopped = iconv(opened, &in, &left, &out, &room) == static_cast<std::size_t>(-1);
    const bool illegal = stopped && errno != E2BIG;
    text.append(chunk.data(), out);
    if (illegal && left > 0) {
      appendUtf8(text, kReplacementCharacter);
      const std::size_t unit = encoding.starts_with("UTF-16") ? 2 : 1;
      in += std::min(unit, left);
      left -= std::min(unit, left);
    }
  }
  return isUtf8(text) ? std::move(text) : mendedUtf8(text);
}

std::string excerpt(std::string_view bytes) {
  constexpr std::size_t kLength = 40;
  std::string text(bytes.substr(0, kLength));
  for (char& c : text) c = isSpace(c) ? ' ' : c > '~' || !isAscii(c) ? '?' : c;
  return bytes.size() > kLength ? text + "..." : text;
}

RawEncoding RawEncoding::named(std::string_view name) {
  std::string upper = toUpper(name);
  if (upper == "SHIFT_JIS" || upper == "SHIFT-JIS" || upper == "SHIFTJIS" || upper == "SJIS") {
    upper = kShiftJis;
  }
  toUtf8("", upper);
  return {upper, false};
}

std::string RawEncoding::decode(std::string_view bytes) const {
  if (std::all_of(bytes.begin(), bytes.end(), isAscii) || (triesUtf8First && isUtf8(bytes))) {
    return std::string(bytes);
  }
  return name == kShiftJis ? toUtf8(withoutDoubledTrails(bytes), name) : toUtf8(bytes, name);
}

void EncodingVote::add(std::string_view bytes) {
  if (std::all_of(bytes.begin(), bytes.end(), isAscii)) return;
  if (isUtf8(bytes)) {
    ++utf8Strings_;
  } else {
    ++legacyStrings_;
    japaneseLead_ += japaneseEvidence(bytes);
  }
}

void EncodingVote::add(const EncodingVote& other) {
  utf8Strings_ += other.utf8Strings_;
  legacyStrings_ += other.legacyStrings_;
  japaneseLead_ += other.japaneseLead_;
}

RawEncoding EncodingVote::winner() const {
  if (!foundLegacyText()) return {};
  // Half-width kana are often valid UTF-8 by chance; Western text hardly ever is.
  if (japaneseLead_ > 0) return {std::string(kShiftJis), utf8Strings_ > legacyStrings_};
  return {"WINDOWS-1252", true};
}

}  // namespace cityshell::step
