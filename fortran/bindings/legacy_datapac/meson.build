extensions += {
  'legacy_datapac': {
    'signatures': files('legacy_datapac.pyf') + capture_signature,
    'glue': capture_glue,
    'libraries': families['datapac'],
  },
}
