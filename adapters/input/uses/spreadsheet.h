#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace cityshell::uses {

struct Row {
  std::size_t line = 0;            ///< Where it starts in the file, from 1.
  std::vector<std::string> cells;  ///< UTF-8, without the space around them.
};

/// The rows of a table as a spreadsheet saves it, from the first that `isHeader`; none if no row
/// is. The text may be UTF-8, UTF-16, Shift-JIS or Windows-1252, with commas, semicolons or tabs.
/// `name` is for messages. Throws InputError.
std::vector<Row> readRows(std::string_view bytes, const std::string& name,
                          const std::function<bool(const Row&)>& isHeader);

}  // namespace cityshell::uses
