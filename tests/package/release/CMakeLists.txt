# Programs that were written against versions 0.1 and 0.2. They must keep working as they are, so
# never change them to suit the library.
cmake_minimum_required(VERSION 3.22)
project(cityshell_release CXX)

if(NOT TARGET cityshell::cityshell)
  find_package(cityshell 0.1 REQUIRED COMPONENTS occt)
endif()

foreach(name convert_file look_inside own_shapes aggregates)
  add_executable(released_${name} ${name}.cpp)
  target_link_libraries(released_${name} PRIVATE cityshell::cityshell cityshell::occt)
endforeach()
target_compile_options(released_aggregates PRIVATE -Wall -Wextra -Wpedantic -Werror)
