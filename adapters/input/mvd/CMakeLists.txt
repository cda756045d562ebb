cityshell_library(mvd cityshell_ifc cityshell_step fmt::fmt)
