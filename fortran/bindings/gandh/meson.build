extensions += {
  'gandh': {'signatures': files('gandh.pyf'), 'glue': files('explore.f90', 'grid_fit.f90')},
}
