# SORT and RLINE were never listed. Each has a file to itself, so a program may bring its own.
gandh_sources += files(
  'formulas.f90',
  'letters.f90',
  'displays.f90',
  'g_and_h.f90',
  'unlisted.f90',
  'shpsmp.f90',
  'rline.f90',
  'sort.f90',
)
