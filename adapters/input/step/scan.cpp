#include "adapters/input/step/scan.h"

#include <fmt/core.h>

#include <algorithm>
#include <memory>

#include "adapters/input/step/ascii.h"
#include "adapters/input/step/scanner.h"
#include "kernel/base/error.h"
#include "kernel/base/parallel.h"

namespace cityshell::step {
namespace {

using Ending = Stretch::Ending;

/// `#1=A();`
constexpr std::size_t kShortestRecord = 7;

/// The offset past the first semicolon that an instance seems to follow, or else npos.
std::size_t likelyStatementEnd(std::string_view text, std::size_t from) {
  for (std::size_t at = text.find(';', from); at != std::string_view::npos;
       at = text.find(';', at + 1)) {
    const auto* const next = std::find_if_not(text.begin() + at + 1, text.end(), isSpace);
    if (next != text.end() && *next == '#') return at + 1;
  }
  return std::string_view::npos;
}

/// Rising offsets at which stretches start. Any but the first may be in a string or a comment.
std::vector<std::size_t> guessCuts(std::string_view text, std::size_t spacing) {
  std::vector<std::size_t> cuts{0};
  for (std::size_t from = spacing; from < text.size(); from += spacing) {
    const std::size_t cut = likelyStatementEnd(text.substr(0, from + spacing), from);
    if (cut != std::string_view::npos) cuts.push_back(cut);
  }
  return cuts;
}

/// Adds stretches to a store, in the order of the text.
class Joiner {
 public:
  Joiner(Store& store, EncodingVote& vote, std::size_t maxEntities)
      : store_(store), vote_(vote), maxEntities_(maxEntities) {
    store.records.reserve(std::min(maxEntities, store.text.view.size() / kShortestRecord));
  }

  void add(const Stretch& stretch) {
    std::vector<std::uint32_t> types;
    for (const std::string_view keyword : stretch.keywords.all()) {
      types.push_back(keywords_.numberOf(keyword));
    }
    if (stretch.ending == Ending::TooManyTypes || std::ranges::count(types, kMaxTypes) > 0) {
      failBeyond("entity types", kMaxTypes);
    }
    if (stretch.ending == Ending::TooManyEntities ||
        store_.records.size() + stretch.records.size() > maxEntities_) {
      failBeyond("entities", maxEntities_);
    }
    for (const auto& [id, offset, type] : stretch.header)
      store_.header.push_back({id, offset, types[type]});
    for (const auto& [id, offset, type] : stretch.records)
      store_.records.push_back({id, offset, types[type]});
    vote_.add(stretch.vote);
    if (unreadable_ == 0) firstUnreadable_ = stretch.firstUnreadable;
    unreadable_ += stretch.unreadable;
  }

  void finishWith(const Stretch& last) {
    add(last);
    if (last.ending != Ending::AtFileEnd) {
      if (last.section != Section::AfterData) failAsTruncated(last);
      store_.diagnostics.push_back({Outcome::Doubtful, "missing-end",
                                    store_.name + ": END-ISO-10303-21 is missing after the data"});
    }
    for (const std::string_view keyword : keywords_.all()) {
      store_.types.push_back({std::string(keyword)});
    }
    reportUnreadable();
  }

 private:
  void reportUnreadable() {
    if (unreadable_ == 0) return;
    store_.diagnostics.push_back(
        {Outcome::Skipped, "unreadable-statement",
         fmt::format("{}:{}: '{}' is not of the form #1=TYPE(...); ({} such in all)", store_.name,
                     store_.lineAt(firstUnreadable_),
                     excerpt(store_.text.view.substr(firstUnreadable_)), unreadable_)});
  }

  [[noreturn]] void failBeyond(std::string_view what, std::size_t limit) const {
    throw InputError(fmt::format("{}: has more {} than the limit of {}", store_.name, what, limit));
  }

  [[noreturn]] void failAsTruncated(const Stretch& last) const {
    const std::string_view text = store_.text.view;
    const std::string where =
        last.ending != Ending::InStatement
            ? "before ENDSEC"
            : fmt::format("inside '{}' of line {}", excerpt(text.substr(last.lastStatement)),
                          store_.lineAt(last.lastStatement));
    throw InputError(fmt::format("{}:{}: the file is truncated: it ends {}", store_.name,
                                 store_.lineAt(text.size() - 1), where));
  }

  Store& store_;
  EncodingVote& vote_;
  std::size_t maxEntities_;
  Keywords keywords_;
  std::size_t unreadable_ = 0;
  std::size_t firstUnreadable_ = 0;
};

}  // namespace

// Each stretch is scanned as if it began between two instances, which holds if the one before it
// ended so. From the first that does not, the rest of the text is scanned as one.
void scan(Store& store, EncodingVote& vote, const ScanOptions& options) {
  const std::string_view text = store.text.view;
  const std::vector<std::size_t> cuts = guessCuts(text, options.stretchBytes);
  const auto scanFrom = [&](std::size_t cut, std::size_t end) {
    return scanStretch(text.substr(0, end), cuts[cut], cut == 0 ? Section::Header : Section::Data,
                       options.maxEntities);
  };
  Joiner joiner(store, vote, options.maxEntities);
  std::size_t joined = 0;
  parallelPipeline(cuts.size() - 1, [&](std::size_t i) {
    return [&, i, stretch = std::make_shared<Stretch>(scanFrom(i, cuts[i + 1]))] {
      const bool leadsOn =
          stretch->ending == Ending::AfterStatement && stretch->section == Section::Data;
      if (joined != i || !leadsOn) return;
      joiner.add(*stretch);
      ++joined;
    };
  });
  joiner.finishWith(scanFrom(joined, text.size()));
}

}  // namespace cityshell::step
