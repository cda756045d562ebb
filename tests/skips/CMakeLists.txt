find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
add_test(NAME skips COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/test_mark_skips.py)
