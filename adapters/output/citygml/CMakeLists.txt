cityshell_library(citygml cityshell_writing cityshell_crs cityshell_kernel fmt::fmt)
