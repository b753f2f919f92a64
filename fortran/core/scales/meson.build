core_sources += files('decimal.f90', 'nice_scale.f90')
core64_sources += files('axis.f90')
