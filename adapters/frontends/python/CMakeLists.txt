if(NOT CITYSHELL_PYTHON)
  return()
endif()

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 REQUIRED)

Python_add_library(cityshell_python MODULE WITH_SOABI module.cpp)
target_link_libraries(cityshell_python PRIVATE
  cityshell::cityshell cityshell_options pybind11::headers TBB::tbb)
# It only passes values on, and optimising pybind11's templates doubles their compile time.
target_compile_options(cityshell_python PRIVATE -O1)
target_compile_definitions(cityshell_python PRIVATE CITYSHELL_VERSION="${PROJECT_VERSION}")
set_target_properties(cityshell_python PROPERTIES OUTPUT_NAME _core INSTALL_RPATH $ORIGIN)

# The content of a wheel. A plain `cmake --install` leaves it out.
set(in_wheel COMPONENT python EXCLUDE_FROM_ALL)
if(NOT SKBUILD)
  set(SKBUILD_SCRIPTS_DIR bin)
endif()
install(TARGETS cityshell_python LIBRARY DESTINATION cityshell ${in_wheel})
install(TARGETS cityshell_shared LIBRARY DESTINATION cityshell ${in_wheel} NAMELINK_SKIP)
install(TARGETS cityshell RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR} ${in_wheel})
install(DIRECTORY cityshell DESTINATION . ${in_wheel} PATTERN __pycache__ EXCLUDE)
