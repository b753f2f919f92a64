fc = meson.get_compiler('fortran')

# The flags are chosen by compiler:
#   fortran_args      for everything. Fused multiply-adds would change the last bit from one
#                     processor to another, and threads must share no local variable.
#   as_printed_args   for the legacy arithmetic. Vectorised loops may call vector exp, log and pow,
#                     whose last bit differs from the scalar ones'.
#   legacy_args       for the legacy entry points. Some published arguments go unused, and some
#                     published names are now intrinsics.
#   fast_args         for the float64 core.
if fc.get_id() == 'gcc'
  # scripts/check_allocations.py reads the files that -fstack-usage writes.
  fortran_args = ['-ffp-contract=off', '-frecursive', '-fstack-usage']
  fortran_args += fc.get_supported_arguments('-fno-semantic-interposition')
  as_printed_args = ['-fno-tree-vectorize'] + (get_option('checks') ? [] : ['-O2'])
  legacy_args = ['-Wno-unused-dummy-argument', '-Wno-intrinsic-shadow']
  # With no floating-point traps to preserve, the compiler may turn a branch into a select.
  fast_args = ['-fno-trapping-math']
elif fc.get_id() == 'llvm-flang'
  # Left to itself, flang puts automatic arrays on the stack, however large they are.
  fortran_args = ['-ffp-contract=off', '-mmlir', '-fdynamic-heap-array']
  as_printed_args = ['-O2']
  legacy_args = []
  fast_args = []
else
  error('edapac builds with gfortran or LLVM flang, and not with ' + fc.get_id() +
        '. Set FC to one of those.')
endif

if get_option('checks')
  assert(fc.get_id() == 'gcc', 'the run-time checks need gfortran')
  fortran_args += [
    '-O1', '-g', '-fcheck=bounds,do,mem,pointer,bits',
    '-finit-real=snan', '-finit-integer=-2000000000',
  ]
endif
add_project_arguments(fortran_args, language: 'fortran')

subdir('core')
subdir('legacy')
if get_option('python')
  subdir('bindings')
endif
