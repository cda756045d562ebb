find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

# Each test_NAME.py runs the built program as a user does.
file(GLOB scripts CONFIGURE_DEPENDS test_*.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  string(REPLACE test_ program_ name ${name})
  cityshell_add_test(${name} ${Python3_EXECUTABLE} -B ${script} --verbose)
  set_tests_properties(${name} PROPERTIES ENVIRONMENT CITYSHELL=$<TARGET_FILE:cityshell>)
endforeach()
