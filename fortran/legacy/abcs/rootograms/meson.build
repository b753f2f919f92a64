abcs_sources += files()
