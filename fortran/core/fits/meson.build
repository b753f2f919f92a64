core_sources += files(
  'fit_basics.f90',
  'median_polish.f90',
  'polish_grid.f90',
  'polish_layouts.f90',
  'polish_list.f90',
  'resistant_line.f90',
  'thirds.f90',
)
