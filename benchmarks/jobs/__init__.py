"""The benchmark jobs, a module for each subject."""
