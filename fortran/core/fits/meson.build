core_sources += files('fit_basics.f90', 'resistant_line.f90', 'thirds.f90')
