#include "adapters/input/cityfile/decoding.h"

#include <fmt/core.h>

#include <algorithm>

#include "adapters/input/step/ascii.h"
#include "adapters/input/step/encoding.h"
#include "kernel/base/error.h"

namespace cityshell::cityfile {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";
constexpr std::string_view kReplacement = "\xEF\xBF\xBD";

/// By its byte-order mark, or by the zeros of a first character that is ASCII (XML 1.0, appendix
/// F). Empty for an encoding of single bytes.
std::string wideEncoding(std::string_view bytes) {
  if (bytes.size() < 2) return "";
  if (bytes.starts_with("\0\0"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFE\xFF") || bytes[0] == 0) return "UTF-16BE";
  if (!bytes.starts_with("\xFF\xFE") && bytes[1] != 0) return "";
  return bytes.substr(2).starts_with("\0\0"sv) ? "UTF-32LE" : "UTF-16LE";
}

/// What the XML declaration names. Empty if there is none.
std::string declaredEncoding(std::string_view text) {
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  if (start == std::string_view::npos || !text.substr(start).starts_with("<?xml")) return "";
  text = text.substr(0, text.find("?>"));
  const std::size_t quote = text.find_first_of("'\"", text.find("encoding"));
  if (quote == std::string_view::npos) return "";
  text.remove_prefix(quote + 1);
  return step::excerpt(text.substr(0, text.find_first_of("'\"")));
}

/// Is it UTF-8, UTF-16 or UTF-32, in any spelling?
bool isUnicode(std::string_view encoding) {
  return step::startsIgnoringCase(encoding, "UTF") || step::startsIgnoringCase(encoding, "UCS") ||
         step::startsIgnoringCase(encoding, "UNICODE");
}

/// Do the names agree, but for the byte order? "utf16" and "UTF-16LE" do.
bool agree(std::string declared, std::string actual) {
  std::erase(declared, '-');
  std::erase(actual, '-');
  return step::startsIgnoringCase(actual, declared);
}

/// Names the first line that is not UTF-8, and what all such lines may be.
[[noreturn]] void failAsNotUtf8(std::string_view bytes, const std::string& name) {
  step::EncodingVote vote;
  std::size_t first = 0;
  for (std::size_t start = 0, line = 1; start < bytes.size(); ++line) {
    const std::size_t end = std::min(bytes.find('\n', start), bytes.size());
    vote.add(bytes.substr(start, end - start));
    if (first == 0 && vote.foundLegacyText()) first = line;
    start = end + 1;
  }
  const bool isJapanese = vote.winner().name == step::RawEncoding::named("Shift_JIS").name;
  throw InputError(
      fmt::format("{}:{}: the encoding is not UTF-8, but perhaps {}: save the file as UTF-8", name,
                  first, isJapanese ? "Shift_JIS" : "Windows-1252"));
}

}  // namespace

DecodedText::DecodedText(std::string_view bytes, const std::string& name) : bytes_(bytes) {
  if (const std::string wide = wideEncoding(bytes); !wide.empty()) convert(wide, name);
  const std::string declared = declaredEncoding(text());
  if (!converted_) {
    // Text in another encoding is hardly ever valid UTF-8 by chance, unless it is all ASCII.
    const bool isUtf8 = step::isUtf8(bytes);
    const bool isPlainlyUtf8 = isUtf8 && !std::all_of(bytes.begin(), bytes.end(), step::isAscii);
    if (!declared.empty() && !isUnicode(declared) && !isPlainlyUtf8) {
      convert(declared, name);
    } else if (!isUtf8) {
      failAsNotUtf8(bytes, name);
    }
  }
  if (agree(declared, encoding_)) return;
  diagnostics_.push_back({Outcome::Repaired, "wrong-encoding",
                          fmt::format("{}: it declares the encoding {}, but is {} and is read so",
                                      name, declared, encoding_)});
}

void DecodedText::convert(const std::string& encoding, const std::string& name) {
  try {
    converted_ = step::toUtf8(bytes_, step::RawEncoding::named(encoding).name);
  } catch (const UsageError&) {
    throw InputError(fmt::format("{}:1: the encoding \"{}\" is unknown: save the file as UTF-8",
                                 name, encoding));
  }
  encoding_ = encoding;
  // Only Unicode has a replacement character of its own.
  const std::size_t bad = isUnicode(encoding) ? std::string::npos : converted_->find(kReplacement);
  if (bad == std::string::npos) return;
  throw InputError(fmt::format("{}:{}: the text is not in {}, the encoding that it declares", name,
                               1 + std::ranges::count(text().substr(0, bad), '\n'), encoding));
}

std::string_view DecodedText::text() const {
  const std::string_view all = converted_ ? *converted_ : bytes_;
  return all.substr(all.starts_with(kByteOrderMark) ? kByteOrderMark.size() : 0);
}

}  // namespace cityshell::cityfile
