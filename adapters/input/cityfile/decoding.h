#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "kernel/base/diagnostic.h"

namespace cityshell::cityfile {

/// The bytes of an XML or JSON file as UTF-8, without a byte-order mark.
///
/// The first bytes tell UTF-16 and UTF-32, and an XML declaration tells any other encoding. A
/// declaration that the bytes plainly contradict is set aside, with a diagnostic.
class DecodedText {
 public:
  /// `bytes` must outlive it. Throws InputError, which names the encoding at fault.
  DecodedText(std::string_view bytes, const std::string& name);

  [[nodiscard]] std::string_view text() const;
  /// What the bytes were in: "UTF-8", "UTF-16LE", "Shift_JIS".
  [[nodiscard]] const std::string& encoding() const { return encoding_; }
  [[nodiscard]] const Diagnostics& diagnostics() const { return diagnostics_; }

 private:
  void convert(const std::string& encoding, const std::string& name);

  std::string_view bytes_;
  std::optional<std::string> converted_;  ///< Nothing if the bytes serve as they are.
  std::string encoding_ = "UTF-8";
  Diagnostics diagnostics_;
};

}  // namespace cityshell::cityfile
