core_sources += files(
  'median_polish.f90',
  'polish_grid.f90',
  'polish_layouts.f90',
  'polish_list.f90',
)
core64_sources += files('polish_tables.f90')
