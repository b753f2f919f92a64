core_sources += files('shape_steps.f90')
core64_sources += files(
  'resistant_polynomial.f90',
  'varying_g_and_h.f90',
  'shape_analysis.f90',
  'grid_quantiles.f90',
  'grid_estimators.f90',
)
