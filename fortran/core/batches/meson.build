core_sources += files(
  'binning.f90',
  'decimal.f90',
  'hinges.f90',
  'letter_values.f90',
  'nice_scale.f90',
  'order_statistics.f90',
  'stem_lines.f90',
)
core64_sources += files('ladder.f90', 'stem_leaves.f90', 'stem_plan.f90')
