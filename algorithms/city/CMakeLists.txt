cityshell_library(city cityshell_shell cityshell_rooms cityshell_semantics cityshell_tunnel cityshell_bridge cityshell_lod
                  cityshell_measures cityshell_openings cityshell_elements cityshell_solid cityshell_kernel fmt::fmt)
