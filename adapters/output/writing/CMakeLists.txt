find_package(Boost REQUIRED)
cityshell_library(writing cityshell_kernel cityshell_crs Boost::headers fmt::fmt)
