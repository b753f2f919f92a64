core64_sources += files(
  'ascent.f90',
  'climbers.f90',
  'distribution_fit.f90',
  'l_moments.f90',
  'likelihood.f90',
  'likelihood_search.f90',
  'likelihood_starts.f90',
  'search_shapes.f90',
  'standard_errors.f90',
  'ties.f90',
)
