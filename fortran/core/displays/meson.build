core_sources += files('boxes.f90', 'buckets.f90', 'plot_symbols.f90', 'table_codes.f90')
core64_sources += files(
  'axis.f90',
  'box_groups.f90',
  'condensed_plot.f90',
  'table_cells.f90',
)
