cityshell_test(brep cityshell_kernel cityshell::occt)

add_executable(breps ${PROJECT_SOURCE_DIR}/bench/breps/main.cpp)
target_link_libraries(breps PRIVATE cityshell_options cityshell::cityshell cityshell::occt fmt::fmt)

# The direct path against OpenCASCADE, on the project's own models.
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
add_test(NAME brep_reference WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  COMMAND Python3::Interpreter -B bench/bodies.py datasets --verbose
          --binaries $<TARGET_FILE_DIR:cityshell>)
