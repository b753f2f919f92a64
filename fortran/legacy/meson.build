# The families reuse names such as SORT and LVALS, so each is a library of its own.
abcs_sources = []
gandh_sources = []
qpow_sources = []
datapac_sources = []

subdir('abcs')
subdir('gandh')
subdir('qpow')
subdir('datapac')

families = {}
foreach name, family : {
  'abcs': [abcs_sources, core32],
  'gandh': [gandh_sources, core32],
  'qpow': [qpow_sources, core64],
  'datapac': [datapac_sources, core32],
}
  library = static_library(
    'edapac_' + name, family[0], 'common/records.f90',
    fortran_args: [as_printed_args, legacy_args],
    link_with: family[1],
    pic: true,
    install: true,
    install_dir: library_dir,
    install_tag: 'python-runtime',
  )
  families += {name: [library, family[1]]}
endforeach
