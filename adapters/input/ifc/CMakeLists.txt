cityshell_library(ifc cityshell_step cityshell_kernel cityshell::occt fmt::fmt)
