extensions += {
  'legacy_abcs': {
    'signatures': files(
      'legacy_abcs.pyf',
      'page.pyf',
      'numbers.pyf',
      'stems.pyf',
      'letters.pyf',
      'boxes.pyf',
      'condensed.pyf',
      'line.pyf',
      'smooth.pyf',
      'coded.pyf',
      'polish.pyf',
      'rootogram.pyf',
    ) + capture_signature,
    'glue': capture_glue,
    'libraries': families['abcs'],
  },
}
