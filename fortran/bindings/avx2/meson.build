# The float64 core again, for processors with AVX2. It has the same sources, wrappers and flags,
# so no sum is reordered or fused; only the vectors are wider.
avx2_args = [fast_args, '-mavx2']
core64_avx2 = static_library(
  'edapac_core64_avx2', core_sources, core64_sources,
  fortran_args: avx2_args,
  pic: true,
)
py.extension_module(
  'core', core_wrappers[1], extensions['core']['glue'],
  objects: core_extension.extract_objects(core_wrappers[0]),
  fortran_args: avx2_args,
  link_with: [fortranobject, core64_avx2],
  kwargs: linking,
  subdir: 'edapac/_fortran/avx2',
)
py.extension_module('processor', 'processor.c', install: true, subdir: 'edapac/_fortran/avx2')
