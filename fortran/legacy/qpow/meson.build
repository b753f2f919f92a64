qpow_sources += files('cards.f90', 'report.f90', 'routines.f90')
