#include "adapters/output/data_set/resources.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "kernel/base/error.h"

namespace cityshell::data_set {
namespace {

/// Adds "codelists/Room_class.xml" for "../../codelists/Room_class.xml".
void addReferences(std::string_view text, std::set<fs::path>& references) {
  constexpr std::string_view kToRoot = "../../";
  for (auto at = text.find(kToRoot); at != std::string_view::npos; at = text.find(kToRoot)) {
    text.remove_prefix(at + kToRoot.size());
    const std::string_view path = text.substr(0, text.find_first_of("\"'< \t\r\n"));
    const bool isResource = (path.starts_with("codelists/") && path.ends_with(".xml")) ||
                            (path.starts_with("schemas/") && path.ends_with(".xsd"));
    if (isResource && path.find("..") == std::string_view::npos) references.emplace(path);
  }
}

std::set<fs::path> referencesOf(Catalogue& catalogue) {
  std::set<fs::path> references;
  for (auto& [path, file] : catalogue.files()) {
    const std::list<Entry>& entries = file.entries();
    if (std::ranges::none_of(entries, [](const Entry& entry) { return entry.guid.has_value(); })) {
      continue;
    }
    addReferences(file.head(), references);
    for (const Entry& entry : entries) {
      if (entry.isFeature) addReferences(file.read(entry), references);
    }
  }
  return references;
}

/// The files of each folder in turn, the shallowest first. No city model is looked into.
std::vector<fs::path> filesIn(const std::vector<std::string>& folders) {
  std::vector<fs::path> files;
  for (const std::string& top : folders) {
    std::vector<fs::path> queue{top};
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (const fs::path& entry : entriesOf(queue[i])) {
        std::error_code absent;
        if (!fs::is_directory(entry, absent)) {
          files.push_back(entry);
        } else if (entry.filename() != "udx" && !fs::is_symlink(entry, absent)) {
          queue.push_back(entry);
        }
      }
    }
  }
  return files;
}

/// All versions of a schema have one name, and differ in their namespace, which ends as the folder
/// of the reference does: "uro/3.2".
bool isSourceOf(const fs::path& reference, const fs::path& file) {
  if (file.filename() != reference.filename()) return false;
  if (file.extension() != ".xsd") return true;
  const XmlText schema(contentOf(file), file);
  const std::string version = '/' + reference.parent_path().filename().string();
  return attributeOf(schema.root(), "targetNamespace").ends_with(version);
}

}  // namespace

std::optional<std::string> contentOf(const fs::path& path, const Attachments& attachments) {
  if (attachments.contains(path)) return attachments.at(path);
  std::error_code absent;
  return fs::exists(path, absent) ? std::optional(contentOf(path)) : std::nullopt;
}

void attachCodeList(const fs::path& path, const std::string& list, Attachments& attachments) {
  std::optional<std::string> old = contentOf(path, attachments);
  if (!old) {
    attachments.emplace(path, list);
    return;
  }
  XmlText theirs(std::move(*old), path);
  const std::vector<Node> entries = childrenOf(theirs.root());
  if (entries.empty()) throw InputError(path.string() + ": is not a code list");
  const auto codeOf = [](Node entry) { return textOf(firstBelow(entry, "name")); };
  const XmlText ours(list);
  for (const Node entry : childrenOf(ours.root())) {
    if (nameOf(entry) != "dictionaryEntry") continue;
    if (std::ranges::count(entries, codeOf(entry), codeOf) > 0) continue;
    theirs.insert(
        theirs.rangeOf(entries.back()).end,
        fitted(ours.markupOf(entry), namespacesOf(ours.root()), namespacesOf(theirs.root())));
  }
  if (std::string joined = theirs.edited(); joined != theirs.text()) {
    attachments[path] = std::move(joined);
  }
}

void attachResources(Catalogue& catalogue, const std::vector<std::string>& folders,
                     Attachments& attachments, Diagnostics& diagnostics) {
  const std::vector<fs::path> offered = filesIn(folders);
  std::string missing;
  for (const fs::path& reference : referencesOf(catalogue)) {
    const fs::path path = catalogue.target().root / reference;
    if (std::error_code absent; attachments.contains(path) || fs::exists(path, absent)) continue;
    const auto source = std::ranges::find_if(
        offered, [&](const fs::path& file) { return isSourceOf(reference, file); });
    if (source != offered.end()) {
      attachments.emplace(path, contentOf(*source));
    } else {
      missing += (missing.empty() ? "" : ", ") + reference.string();
    }
  }
  if (!missing.empty()) {
    diagnostics.push_back(
        {Outcome::Doubtful, "data-set-resources",
         fmt::format("the data set refers to files that --resources lacks: {}", missing)});
  }
}

}  // namespace cityshell::data_set
