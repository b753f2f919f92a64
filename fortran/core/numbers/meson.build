core_sources += files('finite.f90', 'whole_numbers.f90')
