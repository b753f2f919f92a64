core_sources += files('comparison_curve.f90')
core64_sources += files('bins.f90', 'fitted_counts.f90')
