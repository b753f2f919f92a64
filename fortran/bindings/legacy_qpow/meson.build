extensions += {
  'legacy_qpow': {
    'signatures': files('legacy_qpow.pyf') + capture_signature,
    'glue': files('legacy_qpow.f90') + capture_glue,
    'libraries': families['qpow'],
  },
}
