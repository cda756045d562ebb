#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "adapters/input/step/encoding.h"
#include "adapters/input/step/record.h"

namespace cityshell::step {

/// Numbers distinct keywords as they are written, in the order in which they come.
class Keywords {
 public:
  Keywords();

  /// kMaxTypes for a new keyword beyond that limit. The text must outlive this.
  std::uint32_t numberOf(std::string_view keyword);
  [[nodiscard]] const std::vector<std::string_view>& all() const { return all_; }

 private:
  std::vector<std::string_view> all_;
  std::vector<std::uint16_t> slots_;  ///< By open addressing: a number plus one, or zero.
};

enum class Section { Header, Data, AfterData };

/// The statements in a stretch of a file's text.
struct Stretch {
  enum class Ending {
    AfterStatement,  ///< The stretch's last character is a statement's semicolon.
    InBlanks,
    InStatement,
    AtFileEnd,  ///< END-ISO-10303-21
    TooManyEntities,
    TooManyTypes,
  };

  std::vector<Record> header, records;  ///< Their types are numbers in `keywords`.
  Keywords keywords;
  EncodingVote vote;
  std::size_t unreadable = 0;
  std::size_t firstUnreadable = 0;  ///< Offset.

  Ending ending = Ending::InBlanks;
  Section section = Section::Header;  ///< At the end.
  std::size_t lastStatement = 0;      ///< Offset.
};

/// Scans `text` from the offset `from` to its end. \pre `from` is between statements, in `section`.
Stretch scanStretch(std::string_view text, std::size_t from, Section section,
                    std::size_t maxEntities);

}  // namespace cityshell::step
