# Compiled at both precisions.
core_sources = files('fixed_point.f90', 'quickselect.f90', 'selection.f90', 'sorting.f90')
# Compiled for real64 alone.
core64_sources = []

subdir('batches')
subdir('displays')
subdir('fits')
subdir('smoothing')
subdir('rootograms')
subdir('distributions')
subdir('gandh')
subdir('lambda_fit')

core32 = static_library(
  'edapac_core32', core_sources, 'real32/kinds.f90',
  fortran_args: as_printed_args,
  pic: true,
  install: true,
  install_dir: library_dir,
  install_tag: 'python-runtime',
)
core64 = static_library(
  'edapac_core64', core_sources, core64_sources, 'real64/kinds.f90',
  fortran_args: fast_args,
  pic: true,
  install: true,
  install_dir: library_dir,
  install_tag: 'python-runtime',
)
