#pragma once

#include <string>
#include <vector>

namespace cityshell::batch {

struct Project {
  std::string name;                ///< Unique in its folder, and fit to name a file.
  std::vector<std::string> parts;  ///< Paths, in order.
};

/// Each IFC file in `folder`, and each subfolder that holds any, in order of name. Throws
/// InputError if there is none.
std::vector<Project> findProjects(const std::string& folder);

}  // namespace cityshell::batch
