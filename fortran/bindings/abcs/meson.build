extensions += {
  'legacy_abcs': {
    'signatures': files(
      'legacy_abcs.pyf',
      'batches.pyf',
      'displays.pyf',
      'fits.pyf',
      'rootograms.pyf',
      'smoothing.pyf',
    ) + capture_signature,
    'glue': capture_glue,
    'libraries': families['abcs'],
  },
}
