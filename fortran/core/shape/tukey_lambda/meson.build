core64_sources += files('lambda_correlation.f90')
