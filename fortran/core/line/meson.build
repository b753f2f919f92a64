core_sources += files('resistant_line.f90', 'thirds.f90')
