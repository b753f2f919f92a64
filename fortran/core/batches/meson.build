core_sources += files(
  'decimal.f90',
  'hinges.f90',
  'letter_values.f90',
  'nice_scale.f90',
  'order_statistics.f90',
  'stem_lines.f90',
)
