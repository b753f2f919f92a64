core_sources += files('shape_steps.f90')
core64_sources += files(
  'brent_search.f90',
  'g_and_h_fit.f90',
  'grid_estimators.f90',
  'grid_quantiles.f90',
  'resistant_polynomial.f90',
  'shape_analysis.f90',
  'shape_table.f90',
  'varying_g_and_h.f90',
)
