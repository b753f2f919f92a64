abcs_sources += files('rootogram_routines.f90')
