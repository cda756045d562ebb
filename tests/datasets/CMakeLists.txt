find_package(nlohmann_json REQUIRED)
cityshell_test(datasets cityshell_operations nlohmann_json::nlohmann_json)

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
add_test(NAME datasets_are_generated
         COMMAND Python3::Interpreter -B ${PROJECT_SOURCE_DIR}/datasets/generate.py --check)
