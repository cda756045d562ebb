find_package(nlohmann_json REQUIRED)
cityshell_library(tiles
  cityshell_gltf
  cityshell_scene
  cityshell_writing
  cityshell_crs
  cityshell_kernel
  fmt::fmt
  nlohmann_json::nlohmann_json)
