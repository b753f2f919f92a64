extensions += {
  'legacy_datapac': {
    'signatures': files('legacy_datapac.pyf') + capture_signature,
    'glue': files('algebra.f90', 'locked.f90', 'threadsafe.f90') + capture_glue,
    'libraries': families['datapac'],
  },
}
