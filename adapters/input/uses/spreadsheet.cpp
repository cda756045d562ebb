#include "adapters/input/uses/spreadsheet.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>

#include "adapters/input/step/ascii.h"
#include "adapters/input/step/encoding.h"
#include "kernel/base/error.h"

namespace cityshell::uses {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kByteOrderMark = "\uFEFF";
constexpr std::array kBlanks{" "sv,      "\t"sv,     "\r"sv,     "\n"sv,        "\x1A"sv,
                             "\u00A0"sv, "\u3000"sv, "\u200B"sv, kByteOrderMark};

/// Of text in which a line feed is one byte.
std::string decodedBytes(std::string_view bytes, const std::string& name) {
  step::EncodingVote vote;
  bool anyUtf8 = false;
  std::size_t firstOther = 0;
  for (std::size_t at = 0, number = 1; at < bytes.size(); ++number) {
    const std::string_view line = bytes.substr(at, bytes.find('\n', at) - at);
    at += line.size() + 1;
    vote.add(line);
    const bool isUtf8 = step::isUtf8(line);
    anyUtf8 |= isUtf8 && !std::ranges::all_of(line, step::isAscii);
    if (!isUtf8 && firstOther == 0) firstOther = number;
  }
  const step::RawEncoding encoding = vote.winner();
  if (firstOther != 0 && anyUtf8 && encoding.triesUtf8First) {
    throw InputError(
        fmt::format("{}:{}: the line is not UTF-8, as others are: save the table as "
                    "CSV UTF-8",
                    name, firstOther));
  }
  return step::toUtf8(bytes, encoding.name);
}

std::string decoded(std::string_view bytes, const std::string& name) {
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(name + ": is a workbook: save its sheet as CSV");
  }
  if (bytes.starts_with("\xFF\xFE")) return step::toUtf8(bytes, "UTF-16LE");
  if (bytes.starts_with("\xFE\xFF")) return step::toUtf8(bytes, "UTF-16BE");
  // In UTF-16, each separator and each character of a code has a zero as its high byte.
  constexpr std::ptrdiff_t kMostBytesPerZero = 16;
  std::ptrdiff_t oddLead = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (bytes[i] == '\0') oddLead += i % 2 == 1 ? 1 : -1;
  }
  if (std::abs(oddLead) * kMostBytesPerZero <= std::ssize(bytes)) return decodedBytes(bytes, name);
  return step::toUtf8(bytes, oddLead > 0 ? "UTF-16LE" : "UTF-16BE");
}

std::string_view trimmed(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view blank : kBlanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

/// Without the marks that keep a spreadsheet from computing it: '=x and ="007".
std::string valueOf(std::string_view cell) {
  cell = trimmed(cell);
  if (cell.size() > 2 && cell.starts_with("=\"") && cell.ends_with('"')) {
    cell = cell.substr(2, cell.size() - 3);
  } else if (cell.starts_with('\'')) {
    cell.remove_prefix(1);
  }
  return std::string(trimmed(cell));
}

/// RFC 4180, with any line ending. A quote that does not start its cell is text.
class Splitter {
 public:
  Splitter(std::string_view text, char separator) : rest_(text), ends_{separator, '\r', '\n'} {}

  [[nodiscard]] bool isDone() const { return rest_.empty(); }
  /// Whether the last row ran to the end of the text within quotes.
  [[nodiscard]] bool isInQuotes() const { return inQuotes_; }

  Row row() {
    Row row{line_};
    do {
      row.cells.push_back(cell());
    } while (skip(ends_.front()));
    skip('\r');
    skip('\n');
    ++line_;
    return row;
  }

 private:
  bool skip(char wanted) {
    if (!rest_.starts_with(wanted)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  std::string_view takeUntil(std::string_view ends) {
    const std::string_view taken = rest_.substr(0, rest_.find_first_of(ends));
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string cell() {
    while (skip(' ')) {
    }
    std::string text;
    for (inQuotes_ = skip('"'); inQuotes_ && !isDone();) {
      text += takeUntil("\"");
      if (!skip('"')) break;
      inQuotes_ = skip('"');
      if (inQuotes_) text += '"';
    }
    line_ += std::ranges::count(text, '\n');
    text += takeUntil(ends_);
    return valueOf(text);
  }

  std::string_view rest_;
  std::string ends_;  ///< Of a cell. The first is the separator.
  std::size_t line_ = 1;
  bool inQuotes_ = false;
};

}  // namespace

std::vector<Row> readRows(std::string_view bytes, const std::string& name,
                          const std::function<bool(const Row&)>& isHeader) {
  std::string text = decoded(bytes, name);
  while (text.starts_with(kByteOrderMark)) text.erase(0, kByteOrderMark.size());
  std::vector<Row> rows;
  for (const char separator : {',', ';', '\t', '|'}) {
    for (Splitter splitter(text, separator); !splitter.isDone();) {
      Row row = splitter.row();
      if (rows.empty() && !isHeader(row)) continue;
      if (splitter.isInQuotes()) {
        throw InputError(fmt::format("{}:{}: a quotation mark is never closed", name, row.line));
      }
      rows.push_back(std::move(row));
    }
    if (!rows.empty()) break;
  }
  return rows;
}

}  // namespace cityshell::uses
