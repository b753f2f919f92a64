core_sources += files('running_medians.f90', 'smoothing_steps.f90', 'repeated_medians.f90')
core64_sources += files('compound_smoothers.f90')
