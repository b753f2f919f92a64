abcs_sources += files('rsm.f90', 'smoothing_units.f90')
