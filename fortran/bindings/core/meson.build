signatures = files('core.pyf')
glue = []
foreach part : [
  'groups',
  'scales',
  'stems',
  'letters',
  'reexpression',
  'boxes',
  'condensed',
  'line',
  'smooth',
  'coded',
  'polish',
  'rootogram',
  'distributions',
  'fitting',
  'g_and_h',
  'generalized_lambda',
  'tukey_lambda',
]
  signatures += files(part + '.pyf')
  glue += files(part + '.f90')
endforeach

extensions += {'core': {'signatures': signatures, 'glue': glue}}
