extensions += {
  'legacy_qpow': {
    'signatures': files('legacy_qpow.pyf') + capture_signature,
    'glue': capture_glue,
    'libraries': families['qpow'],
  },
}
