find_package(pugixml REQUIRED)
cityshell_test(writers cityshell_operations pugixml::pugixml)
