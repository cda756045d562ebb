option(CITYSHELL_FUZZ "Build fuzz_reader, with libFuzzer and sanitizers (needs Clang)" OFF)
if(NOT CITYSHELL_FUZZ)
  return()
endif()

# The reader's own sources are compiled again with instrumentation, without the geometry.
file(GLOB sources CONFIGURE_DEPENDS
  ${PROJECT_SOURCE_DIR}/adapters/input/step/*.cpp ${PROJECT_SOURCE_DIR}/adapters/input/ifc/*.cpp)
list(FILTER sources EXCLUDE REGEX "/(read_ifc|merge)\\.cpp$")
set(instrumentation -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)

add_executable(fuzz_reader
  fuzz_reader.cpp ${sources} ${PROJECT_SOURCE_DIR}/kernel/base/parallel.cpp)
target_compile_options(fuzz_reader PRIVATE ${instrumentation} -O1 -gline-tables-only)
target_compile_definitions(fuzz_reader PRIVATE _GLIBCXX_ASSERTIONS)
target_link_options(fuzz_reader PRIVATE ${instrumentation})
target_link_libraries(fuzz_reader PRIVATE
  cityshell_options cityshell_crs fmt::fmt TBB::tbb ${ZIP_LIBRARY})
