cityshell_test(occt cityshell::cityshell cityshell::occt)
