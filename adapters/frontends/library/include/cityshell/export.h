#pragma once

#define CITYSHELL_EXPORT __attribute__((visibility("default")))

// Users write cityshell::Room. The library's own sources have other types of such names in
// cityshell, and so leave the public ones in v1.
namespace cityshell {
namespace v1 {}
#ifndef CITYSHELL_IMPLEMENTATION
using namespace v1;
#endif
}  // namespace cityshell
