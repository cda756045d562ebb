cityshell_test(base cityshell_kernel TBB::tbb)
