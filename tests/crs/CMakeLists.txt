cityshell_test(crs cityshell_crs cityshell_kernel ${PROJ_SHARED_LIBRARY})
target_include_directories(test_crs SYSTEM PRIVATE ${PROJ_INCLUDE_DIR})
set_tests_properties(crs PROPERTIES ENVIRONMENT PROJ_NETWORK=OFF)
