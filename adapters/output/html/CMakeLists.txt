find_path(THREE_DIR build/three.min.js
  PATHS /usr/share /usr/local/share PATH_SUFFIXES javascript/three REQUIRED
  DOC "three.js r111, as in Debian's libjs-three")

# The page is compiled in, with its style, its scripts and three.js.
file(GLOB page_files CONFIGURE_DEPENDS page/*)
add_custom_command(OUTPUT page.cpp
  COMMAND ${CMAKE_COMMAND} -DTHREE=${THREE_DIR} -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/page.cpp
          -P ${CMAKE_CURRENT_SOURCE_DIR}/embed_page.cmake
  DEPENDS embed_page.cmake ${page_files} ${THREE_DIR}/build/three.min.js
  COMMENT "Embedding the viewer's page" VERBATIM)

cityshell_library(html cityshell_scene cityshell_writing cityshell_crs cityshell_kernel)
target_sources(cityshell_html PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/page.cpp)
# Without a target of its own, the page and all that follows it would wait for the kernel to link.
add_custom_target(cityshell_page DEPENDS page.cpp)
add_dependencies(cityshell_html cityshell_page)
