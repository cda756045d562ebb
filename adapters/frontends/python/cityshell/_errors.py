class Error(Exception):
    """Base of cityshell's errors. A message spells an option as the command line does."""


class InputError(Error):
    """An input cannot be used at all. A broken element in it is only a diagnostic."""


class OutputError(Error):
    """The output cannot be written."""


class UsageError(Error, ValueError):
    """An option is malformed, missing, or at odds with another."""
