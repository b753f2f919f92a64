abcs_sources += files('smoother_interfaces.f90', 'smoothing_units.f90', 'rsm.f90')
