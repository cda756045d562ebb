#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace cityshell::step {

inline constexpr char32_t kReplacementCharacter = 0xFFFD;

bool isUtf8(std::string_view bytes);

/// A surrogate, a zero or a number beyond Unicode becomes kReplacementCharacter.
void appendUtf8(std::string& text, char32_t character);

/// Bytes that `encoding` lacks become kReplacementCharacter. Throws UsageError if iconv does not
/// know the encoding.
std::string toUtf8(std::string_view bytes, const std::string& encoding);

/// The start of `bytes` as printable ASCII, to quote in a message.
std::string excerpt(std::string_view bytes);

/// How to read the bytes above 127 that the standard forbids in strings and writers put there.
struct RawEncoding {
  std::string name = "UTF-8";  ///< As iconv knows it.
  bool triesUtf8First = true;  ///< A string that is valid UTF-8 is taken as such.

  /// What a user asked for. Throws UsageError.
  static RawEncoding named(std::string_view name);

  [[nodiscard]] std::string decode(std::string_view bytes) const;
};

/// Tells UTF-8, Shift-JIS and Windows-1252 apart by a vote of all the strings in a file, since a
/// short one may be valid in all three.
class EncodingVote {
 public:
  void add(std::string_view bytes);
  void add(const EncodingVote& other);

  /// Whether any string is not UTF-8.
  [[nodiscard]] bool foundLegacyText() const { return legacyStrings_ > 0; }
  [[nodiscard]] RawEncoding winner() const;

 private:
  std::size_t utf8Strings_ = 0;
  std::size_t legacyStrings_ = 0;
  std::ptrdiff_t japaneseLead_ = 0;
};

}  // namespace cityshell::step
