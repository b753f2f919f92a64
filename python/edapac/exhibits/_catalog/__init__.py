"""The exhibits: a module for each technique, with its tables first and then its figures."""
