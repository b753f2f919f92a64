core_sources += files('repeated_medians.f90', 'running_medians.f90', 'smoothing_steps.f90')
core64_sources += files('compound_smoothers.f90', 'zigzags.f90')
