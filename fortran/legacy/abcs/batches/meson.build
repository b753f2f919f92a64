abcs_sources += files(
  'letter_routines.f90',
  'number_routines.f90',
  'numbers.f90',
  'page.f90',
  'page_routines.f90',
  'stem_display.f90',
  'stem_parts.f90',
  'stem_routines.f90',
)
