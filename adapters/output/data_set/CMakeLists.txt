find_package(pugixml REQUIRED)
cityshell_library(data_set cityshell_citygml cityshell_writing cityshell_crs cityshell_kernel
                  fmt::fmt pugixml::pugixml)
