extensions += {'batches': {'signatures': files('batches.pyf'), 'glue': files('batches.f90')}}
