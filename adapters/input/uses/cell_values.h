#pragma once

#include <optional>
#include <string>
#include <string_view>

// Values as people type them and spreadsheets format them.

namespace cityshell::uses {

/// The first word of a cell, in capitals: "SL_45_10" of "sl_45_10 living", and "1000" of "1,000" or
/// "1000.0".
std::string codeIn(std::string_view cell);

/// Of "2024", "2024.0", "2024年度", "2024-04-01" or "令和6年".
std::optional<int> yearIn(std::string_view cell);

}  // namespace cityshell::uses
