cityshell_library(tunnel cityshell_validity cityshell_kernel fmt::fmt)
