core64_sources += files('lambda_correlation.f90', 'plotting_positions.f90')
