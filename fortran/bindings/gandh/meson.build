# extensions += {'gandh': {'signatures': files('gandh.pyf'), 'glue': files('gandh.f90')}}
