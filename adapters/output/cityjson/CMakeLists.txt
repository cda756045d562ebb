cityshell_library(cityjson cityshell_writing cityshell_crs cityshell_kernel fmt::fmt)
