extensions += {
  'rootograms': {'signatures': files('rootograms.pyf'), 'glue': files('rootograms.f90')},
}
