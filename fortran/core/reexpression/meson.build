core64_sources += files('ladder.f90')
