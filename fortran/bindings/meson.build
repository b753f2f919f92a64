includes = run_command(
  py, '-c', 'import numpy, numpy.f2py as f; print(numpy.get_include()); print(f.get_include())',
  check: true,
).stdout().splitlines()

# Given as flags, because include_directories refuses a virtual environment inside the checkout.
wrapper_args = ['-O1', '-I' + includes[0], '-I' + includes[1]]
wrapper_args += '-DNPY_NO_DEPRECATED_API=NPY_1_9_API_VERSION'

fortranobject = static_library(
  'fortranobject',
  import('fs').copyfile(includes[1] / 'fortranobject.c'),
  c_args: wrapper_args,
  dependencies: py.dependency(),
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

# guard.c turns want of memory and Ctrl-C into Python exceptions.
link_args = []
if host_machine.system() != 'darwin'
  link_args += '-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=free'
  # The families reuse names, so an extension must keep its libraries' symbols to itself.
  link_args += '-Wl,--exclude-libs,ALL'
endif
guard = static_library(
  'guard', 'guard.c',
  dependencies: py.dependency(),
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
linking = {'link_whole': guard, 'link_args': link_args, 'link_language': 'fortran', 'install': true}

# What f2py writes suits any processor, so a cross-build need not run it under emulation.
f2py_python = meson.is_cross_build() ? find_program('python3', native: true) : py

capture_signature = files('capture.pyf')
capture_glue = files('capture.f90')

# Each entry becomes the module edapac._fortran.NAME.
#   signatures   NAME.pyf, then the files that it includes
#   glue         Fortran that adapts the libraries to those signatures (optional)
#   libraries    what it links against (optional; the real64 core)
extensions = {}

subdir('core')
subdir('legacy_abcs')
subdir('legacy_gandh')
subdir('legacy_qpow')
subdir('legacy_datapac')

foreach name, extension : extensions
  wrappers = custom_target(
    name + '_wrappers',
    input: extension['signatures'],
    output: [name + 'module.c', name + '-f2pywrappers.f'],
    command: [f2py_python, files('wrap.py'), name, '@INPUT0@', '@OUTDIR@'],
  )
  built = py.extension_module(
    name, wrappers, extension.get('glue', []),
    c_args: wrapper_args,
    fortran_args: fast_args,
    link_with: [fortranobject, extension.get('libraries', core64)],
    kwargs: linking,
    subdir: 'edapac/_fortran',
  )
  if name == 'core'
    core_wrappers = wrappers
    core_extension = built
  endif
endforeach

# GCC for Windows does not align the stack for AVX's registers (its bug 54412).
if get_option('avx2') and host_machine.cpu_family() == 'x86_64' and host_machine.system() != 'windows'
  subdir('avx2')
endif
