#include "adapters/output/data_set/target.h"

#include <fmt/core.h>

#include <algorithm>

#include "adapters/output/data_set/member.h"
#include "adapters/output/data_set/storage.h"
#include "kernel/base/error.h"

namespace cityshell::data_set {
namespace {

constexpr std::string_view kBuildingIdTag = "buildingID>";

/// The folder udx that `folder` is, or is directly in. Else empty.
fs::path udxAt(const fs::path& folder) {
  const fs::path whole = fs::absolute(folder / ".").lexically_normal().parent_path();
  if (whole.parent_path().filename() == "udx") return whole.parent_path();
  return whole.filename() == "udx" ? whole : fs::path();
}

bool holdsModels(const fs::path& udx) {
  const auto isModel = [](const fs::path& file) { return file.extension() == ".gml"; };
  return std::ranges::any_of(entriesOf(udx), [&](const fs::path& theme) {
    return std::ranges::any_of(entriesOf(theme), isModel);
  });
}

[[noreturn]] void refuseInside(const fs::path& output, const fs::path& udx) {
  throw UsageError(fmt::format("{}: is within a data set: give its root, {}, as the output",
                               output.string(), udx.parent_path().string()));
}

}  // namespace

std::optional<Target> targetOf(const fs::path& file) {
  const fs::path folder = fs::absolute(file).lexically_normal().parent_path();
  if (const fs::path udx = udxAt(folder); !udx.empty()) {
    if (udx == folder && holdsModels(udx)) refuseInside(file, udx);
    if (udx != folder && (hasContent(file) || holdsModels(udx))) {
      return Target{udx.parent_path(), file};
    }
  }
  if (!hasContent(file)) return {};

  std::string content = contentOf(file);
  if (content.find(kBuildingIdTag) == std::string::npos) return {};
  const XmlText document(std::move(content), file);
  const bool isPublished = std::ranges::any_of(childrenOf(document.root()), [](Node child) {
    const Member member = describe(child);
    return !member.buildingId.empty() && member.isPublished();
  });
  return isPublished ? std::optional(Target{.file = file}) : std::nullopt;
}

void refuseNesting(const fs::path& root) {
  if (const fs::path udx = udxAt(root); !udx.empty()) refuseInside(root, udx);
}

void refuseReplacing(const fs::path& file) {
  if (!hasContent(file) || udxAt(file.parent_path()).empty()) return;
  const std::string content = contentOf(file);
  const auto has = [&](std::string_view text) { return content.find(text) != std::string::npos; };
  if (has(kGlobalId) && !has(kBuildingIdTag)) return;
  throw UsageError(file.string() +
                   ": is a file of a data set, and is not overwritten: add to it with --profile "
                   "plateau, or choose another output");
}

}  // namespace cityshell::data_set
