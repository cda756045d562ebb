#pragma once

#include <stdexcept>

#include "cityshell/export.h"

namespace cityshell::v1 {

/// Base of the library's errors. The message names the place and the cause, and spells an option
/// as the command line does.
struct CITYSHELL_EXPORT Error : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// An input cannot be used at all. A broken element in it is only a Diagnostic.
struct CITYSHELL_EXPORT InputError : Error {
  using Error::Error;
};

/// The one shape that was asked for, or given, cannot be built.
struct CITYSHELL_EXPORT GeometryError : Error {
  using Error::Error;
};

/// The output cannot be written.
struct CITYSHELL_EXPORT OutputError : Error {
  using Error::Error;
};

/// An argument or option is malformed, missing, or at odds with another.
struct CITYSHELL_EXPORT UsageError : Error {
  using Error::Error;
};

}  // namespace cityshell::v1
