qpow_sources += files()
