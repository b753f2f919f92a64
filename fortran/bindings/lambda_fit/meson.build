extensions += {
  'lambda_fit': {'signatures': files('lambda_fit.pyf'), 'glue': files('lambda_fit.f90')},
}
