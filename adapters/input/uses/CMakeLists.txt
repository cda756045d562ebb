cityshell_library(uses cityshell_step cityshell_kernel fmt::fmt)
