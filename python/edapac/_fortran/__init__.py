"""The f2py extension modules."""
