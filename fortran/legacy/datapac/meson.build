datapac_sources += files()
