core_sources += files('hinges.f90', 'letter_values.f90', 'ranks.f90')
core64_sources += files('letter_tables.f90')
