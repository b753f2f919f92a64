core_sources += files('stem_lines.f90')
core64_sources += files('stem_leaves.f90', 'stem_plan.f90')
