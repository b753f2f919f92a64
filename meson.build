project(
  'edapac', 'c',
  version: '1.1.0',
  meson_version: '>=1.4',
  default_options: ['buildtype=release'],
)

if not add_languages('fortran', native: false, required: false)
  error('''edapac needs the GNU Fortran compiler, gfortran. Install it and try again:
  Debian, Ubuntu   sudo apt-get install gfortran
  Fedora           sudo dnf install gcc-gfortran
  macOS            brew install gcc
  conda            conda install -c conda-forge gfortran''')
endif

if get_option('python')
  py = import('python').find_installation(pure: false)
  package_dir = py.get_install_dir() / 'edapac'
  library_dir = package_dir / '_lib'

  install_subdir('python/edapac', install_dir: py.get_install_dir(), install_tag: 'python-runtime')
  install_subdir(
    'golden_outputs/printed',
    install_dir: package_dir / 'exhibits',
    install_tag: 'python-runtime',
  )
else
  py = find_program('python3', native: true)  # Some of the Fortran is generated.
  library_dir = get_option('libdir')
endif

subdir('fortran')
