extensions += {'displays': {'signatures': files('displays.pyf'), 'glue': files('displays.f90')}}
