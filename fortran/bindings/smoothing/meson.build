extensions += {'smoothing': {'signatures': files('smoothing.pyf'), 'glue': files('smoothing.f90')}}
