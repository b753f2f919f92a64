fc = meson.get_compiler('fortran')

# Fused multiply-adds would change the last bit from one processor to another.
# -frecursive keeps every local on the stack, so that threads share nothing.
fortran_args = ['-ffp-contract=off', '-frecursive']
fortran_args += fc.get_supported_arguments('-fno-semantic-interposition')
# scripts/check_allocations.py reads the sizes of the stack frames.
fortran_args += fc.get_supported_arguments('-fstack-usage')
if get_option('checks')
  fortran_args += [
    '-O1', '-g', '-fcheck=bounds,do,mem,pointer,bits',
    '-finit-real=snan', '-finit-integer=-2000000000',
  ]
endif
add_project_arguments(fortran_args, language: 'fortran')

# Vectorised loops call vector exp, log and pow, whose last bit differs from the scalar ones'.
as_printed_args = ['-fno-tree-vectorize'] + (get_option('checks') ? [] : ['-O2'])

# With no floating-point traps to preserve, the compiler may turn a branch into a select.
fast_args = ['-fno-trapping-math']

library_dir = package_dir / '_lib'

subdir('core')
subdir('legacy')
subdir('bindings')
