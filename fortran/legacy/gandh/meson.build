gandh_sources += files()
