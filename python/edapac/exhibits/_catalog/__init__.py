"""The exhibits: a module for each chapter or paper, and one for each group of figures."""
