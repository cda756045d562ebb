find_package(FastFloat REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
cityshell_library(cityfile cityshell_crs cityshell_kernel cityshell_step FastFloat::fast_float
                  fmt::fmt nlohmann_json::nlohmann_json pugixml::pugixml)
