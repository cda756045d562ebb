# SQLite is opened on first use, as PROJ is, so that no other output waits for it to load.
find_path(SQLITE_INCLUDE_DIR sqlite3.h REQUIRED)
find_library(SQLITE_SHARED_LIBRARY sqlite3 REQUIRED)
file(REAL_PATH ${SQLITE_SHARED_LIBRARY} sqlite_file)
string(REGEX REPLACE "(\\.so\\.[0-9]+)[.0-9]*$" "\\1" sqlite_file ${sqlite_file})

cityshell_library(geopackage
  cityshell_writing cityshell_crs cityshell_kernel fmt::fmt ${CMAKE_DL_LIBS})
target_include_directories(cityshell_geopackage SYSTEM PRIVATE ${SQLITE_INCLUDE_DIR})
target_compile_definitions(cityshell_geopackage PRIVATE CITYSHELL_SQLITE_LIBRARY="${sqlite_file}")
