core_sources += files('plot_symbols.f90')
core64_sources += files('condensed_plot.f90')
