"""Errors, the status table, and checks of options."""
