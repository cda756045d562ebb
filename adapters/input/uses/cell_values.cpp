#include "adapters/input/uses/cell_values.h"

#include <algorithm>

#include "adapters/input/step/ascii.h"
#include "adapters/input/uses/folding.h"

namespace cityshell::uses {
namespace {

constexpr std::u32string_view kDigits = U"0123456789";

/// Japan's eras, with their first years.
constexpr std::pair<std::u32string_view, int> kEras[]{
    {U"明治", 1868}, {U"大正", 1912}, {U"昭和", 1926}, {U"平成", 1989}, {U"令和", 2019}};

/// "1,000.00" and "1.000,00" become "1000". No code and no year has more than one group mark.
std::u32string withoutNumberFormat(std::u32string text) {
  if (text.find_first_not_of(U"0123456789., '\u202F") != std::u32string::npos) return text;
  constexpr std::size_t kGroup = 3;
  if (text.find_first_not_of(kDigits) == 1 &&
      std::min(text.find_first_not_of(kDigits, 2), text.size()) == 2 + kGroup) {
    text.erase(1, 1);
  }
  const std::size_t mark = text.find_first_of(U".,");
  const bool isWhole = text.find_first_not_of(U'0', mark + 1) == std::u32string::npos;
  return isWhole ? text.substr(0, mark) : text;
}

int numberOf(std::u32string_view digits) {
  int number = 0;
  for (const char32_t digit : digits) number = 10 * number + static_cast<int>(digit - U'0');
  return number;
}

}  // namespace

std::string codeIn(std::string_view cell) {
  std::string code;
  for (const char32_t c : withoutNumberFormat(folded(cell))) {
    if (c > U'~' || c == U' ' || c == U':' || c == U'(') break;
    code += step::toUpper(static_cast<char>(c));
  }
  return code;
}

std::optional<int> yearIn(std::string_view cell) {
  const std::u32string text = withoutNumberFormat(folded(cell));
  const auto digitsAt = [&](std::size_t at) {
    return std::u32string_view(text).substr(at, text.find_first_not_of(kDigits, at) - at);
  };
  for (const auto& [era, first] : kEras) {
    if (!text.starts_with(era)) continue;
    if (text.substr(era.size()).starts_with(U'元')) return first;
    const std::u32string_view digits = digitsAt(era.size());
    if (digits.empty() || digits.size() > 2) return {};
    return first + numberOf(digits) - 1;
  }
  std::optional<int> year;
  for (std::size_t at = text.find_first_of(kDigits); at != std::u32string::npos;) {
    const std::u32string_view digits = digitsAt(at);
    if (digits.size() == 4 && digits.front() != U'0') {
      if (year) return {};  // A span of years.
      year = numberOf(digits);
    }
    at = text.find_first_of(kDigits, at + digits.size());
  }
  return year;
}

}  // namespace cityshell::uses
