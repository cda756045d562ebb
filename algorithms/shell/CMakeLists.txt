cityshell_library(
    shell cityshell_openings cityshell_elements cityshell_solid cityshell_kernel fmt::fmt)
