core64_sources += files(
  'beta_rule.f90',
  'chi_square.f90',
  'lambda_fit.f90',
  'lambda_matching.f90',
  'lambda_roots.f90',
  'lambda_search.f90',
  'order_moments.f90',
  'sample_summary.f90',
  'tail_means.f90',
)
