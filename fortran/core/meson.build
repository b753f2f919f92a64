# Compiled at both precisions.
core_sources = files('interrupts.f90', 'no_interrupts.f90', 'status.f90')
# Compiled for real64 alone.
core64_sources = files('real64/kinds.f90')

subdir('numbers')
subdir('order')
subdir('groups')
subdir('scales')
subdir('stems')
subdir('letters')
subdir('reexpression')
subdir('boxes')
subdir('condensed')
subdir('line')
subdir('smooth')
subdir('coded')
subdir('polish')
subdir('rootogram')
subdir('shape')

core32 = static_library(
  'edapac_core32', core_sources, 'real32/kinds.f90',
  fortran_args: as_printed_args,
  pic: true,
  install: true,
  install_dir: library_dir,
  install_tag: 'python-runtime',
)
core64 = static_library(
  'edapac_core64', core_sources, core64_sources,
  fortran_args: fast_args,
  pic: true,
  install: true,
  install_dir: library_dir,
  install_tag: 'python-runtime',
)
