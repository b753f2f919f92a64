abcs_sources += files('line_routines.f90', 'polish_routines.f90')
