core_sources += files('boxes.f90')
core64_sources += files('box_groups.f90')
