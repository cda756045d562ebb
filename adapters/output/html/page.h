#pragma once

#include <string_view>

namespace cityshell::html {

/// The files in page/ as one, with three.js. The build defines it.
extern const std::string_view kPage;

/// Stands once in kPage, where the model goes.
inline constexpr std::string_view kModelMark = "{{model}}";

}  // namespace cityshell::html
