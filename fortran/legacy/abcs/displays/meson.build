abcs_sources += files(
  'box_display.f90',
  'box_routines.f90',
  'plot_display.f90',
  'plot_routine.f90',
  'table_routine.f90',
)
