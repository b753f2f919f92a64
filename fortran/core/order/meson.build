core_sources += files(
  'binning.f90',
  'buckets.f90',
  'order_statistics.f90',
  'quickselect.f90',
  'selection.f90',
  'sorting.f90',
)
