extensions += {
  'legacy_gandh': {
    'signatures': files('legacy_gandh.pyf') + capture_signature,
    'glue': capture_glue,
    'libraries': families['gandh'],
  },
}
