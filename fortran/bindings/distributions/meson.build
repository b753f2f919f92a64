extensions += {
  'distributions': {'signatures': files('distributions.pyf'), 'glue': files('distributions.f90')},
}
