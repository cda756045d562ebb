find_package(Catch2 REQUIRED)
if(Catch2_VERSION VERSION_GREATER_EQUAL 3)
  include_directories(SYSTEM catch3)
endif()

# The test NAME, which runs the rest of the arguments. If that program passes but has skipped a
# case, ctest lists the test as skipped.
function(cityshell_add_test name)
  add_test(NAME ${name} COMMAND ${PROJECT_SOURCE_DIR}/tests/skips/mark_skips ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77)
endfunction()

# A test program test_NAME of all sources in the calling folder, linked to the rest of the
# arguments. It runs in the project's root.
function(cityshell_test name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(test_${name} ${sources})
  target_link_libraries(test_${name} PRIVATE cityshell_options Catch2::Catch2WithMain ${ARGN})
  target_compile_options(test_${name} PRIVATE -O0)
  cityshell_add_test(${name} $<TARGET_FILE:test_${name}>)
  set_tests_properties(${name} PROPERTIES WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
endfunction()

cityshell_add_subdirectories()
