# The public library: the headers in include/, over all the static libraries.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(cityshell_shared SHARED ${sources})
add_library(cityshell::cityshell ALIAS cityshell_shared)
target_include_directories(cityshell_shared PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(cityshell_shared PUBLIC cxx_std_17)
target_link_libraries(cityshell_shared PRIVATE cityshell_operations cityshell_options cityshell::occt fmt::fmt)
target_link_options(cityshell_shared PRIVATE LINKER:--as-needed LINKER:--no-undefined
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
# Structs may grow from one minor version to the next, so each has its own file.
set_target_properties(cityshell_shared PROPERTIES
  OUTPUT_NAME cityshell
  EXPORT_NAME cityshell
  SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
  DEFINE_SYMBOL CITYSHELL_IMPLEMENTATION
  LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
