#include "adapters/output/data_set/target.h"

#include <algorithm>

#include "adapters/output/data_set/member.h"
#include "adapters/output/data_set/storage.h"

namespace cityshell::data_set {

std::optional<Target> targetOf(const fs::path& file) {
  std::error_code absent;
  if (!fs::is_regular_file(file, absent) || fs::is_empty(file, absent)) return {};
  const fs::path udx = fs::absolute(file).lexically_normal().parent_path().parent_path();
  if (udx.filename() == "udx") return Target{udx.parent_path(), file};

  std::string content = contentOf(file);
  if (content.find("buildingID>") == std::string::npos) return {};
  const XmlText document(std::move(content), file);
  const bool isPublished = std::ranges::any_of(childrenOf(document.root()), [](Node child) {
    const Member member = describe(child);
    return !member.buildingId.empty() && member.isPublished();
  });
  return isPublished ? std::optional(Target{.file = file}) : std::nullopt;
}

}  // namespace cityshell::data_set
