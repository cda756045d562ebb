#pragma once

#include <algorithm>
#include <string>

#include "adapters/input/step/file.h"

namespace cityshell::test {

/// A whole file around `data`, which starts on line 6.
inline std::string stepText(const std::string& data, const std::string& schema = "IFC4") {
  return "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('" + schema + "'));\nENDSEC;\nDATA;\n" + data +
         "\nENDSEC;\nEND-ISO-10303-21;\n";
}

inline step::File stepFile(const std::string& data, const std::string& schema = "IFC4") {
  return step::File::fromBytes(stepText(data, schema), "a.ifc");
}

inline std::ptrdiff_t countCode(const Diagnostics& diagnostics, std::string_view code) {
  return std::count_if(diagnostics.begin(), diagnostics.end(),
                       [&](const Diagnostic& diagnostic) { return diagnostic.code == code; });
}

}  // namespace cityshell::test
