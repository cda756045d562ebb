find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)
find_library(ZIP_LIBRARY zip REQUIRED)
find_package(Iconv REQUIRED)

cityshell_library(step cityshell_kernel fmt::fmt Iconv::Iconv ${ZIP_LIBRARY})
target_include_directories(cityshell_step SYSTEM PRIVATE ${FAST_FLOAT_INCLUDE_DIR})
