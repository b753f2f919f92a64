core64_sources += files('gaps.f90', 'groups.f90')
