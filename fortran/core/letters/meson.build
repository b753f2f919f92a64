core_sources += files('hinges.f90', 'letter_values.f90')
