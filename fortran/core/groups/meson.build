core64_sources += files('groups.f90')
