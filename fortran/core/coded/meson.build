core_sources += files('table_codes.f90')
core64_sources += files('table_cells.f90')
