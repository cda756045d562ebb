cityshell_library(ifc cityshell_step cityshell_crs cityshell_kernel cityshell::occt fmt::fmt)
