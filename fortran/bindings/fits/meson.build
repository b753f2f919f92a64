extensions += {'fits': {'signatures': files('fits.pyf'), 'glue': files('fits.f90')}}
