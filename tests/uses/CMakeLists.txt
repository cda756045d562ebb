cityshell_test(uses cityshell_uses)
