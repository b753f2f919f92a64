subdir('distributions')
subdir('g_and_h')
subdir('generalized_lambda')
subdir('tukey_lambda')
