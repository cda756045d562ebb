#include "adapters/operations/batch/projects.h"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <filesystem>
#include <map>

#include "kernel/base/error.h"

namespace cityshell::batch {
namespace {

namespace fs = std::filesystem;

bool isFolder(const fs::path& path) {
  std::error_code absent;
  return fs::is_directory(path, absent);
}

bool hasIfcEnding(const fs::path& path) {
  std::string ending = path.extension();
  std::ranges::transform(ending, ending.begin(), [](unsigned char c) { return std::tolower(c); });
  return ending == ".ifc" || ending == ".ifczip";
}

/// In order, less the hidden ones.
std::vector<fs::path> entriesOf(const fs::path& folder, std::error_code& error) {
  std::vector<fs::path> entries;
  for (fs::directory_iterator at(folder, error), end; !error && at != end; at.increment(error)) {
    if (!at->path().filename().string().starts_with('.')) entries.push_back(at->path());
  }
  std::ranges::sort(entries);
  return entries;
}

/// A folder that cannot be read counts as a part, so that its project fails and says why.
void collectParts(const fs::path& path, std::vector<std::string>& parts) {
  if (!isFolder(path)) {
    if (hasIfcEnding(path)) parts.push_back(path);
    return;
  }
  std::error_code error;
  for (const fs::path& entry : entriesOf(path, error)) {
    std::error_code absent;
    const bool mayLoop = fs::is_symlink(entry, absent) && isFolder(entry);
    if (!mayLoop) collectParts(entry, parts);
  }
  if (error) parts.push_back(path);
}

}  // namespace

std::vector<Project> findProjects(const std::string& folder) {
  std::error_code error;
  const std::vector<fs::path> entries = entriesOf(folder, error);
  if (error) throw InputError(fmt::format("{}: cannot read: {}", folder, error.message()));

  std::vector<Project> projects;
  std::vector<std::string> shortNames;
  std::map<std::string, int> claims;
  for (const fs::path& entry : entries) {
    Project project{entry.filename(), {}};
    collectParts(entry, project.parts);
    if (project.parts.empty()) continue;
    ++claims[project.name];
    ++claims[shortNames.emplace_back(isFolder(entry) ? entry.filename() : entry.stem())];
    projects.push_back(std::move(project));
  }
  if (projects.empty()) throw InputError(folder + ": holds no .ifc or .ifczip file");

  for (std::size_t i = 0; i < projects.size(); ++i) {
    if (claims[shortNames[i]] == 1) projects[i].name = shortNames[i];
  }
  std::ranges::sort(projects, {}, &Project::name);
  return projects;
}

}  // namespace cityshell::batch
