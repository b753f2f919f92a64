core64_sources += files(
  'elementary.f90',
  'family.f90',
  'g_and_h.f90',
  'g_and_h_moments.f90',
  'gaussian.f90',
  'lambda.f90',
  'lambda_moments.f90',
  'lambda_validity.f90',
  'moments.f90',
  'roots.f90',
  'start_table.f90',
)
