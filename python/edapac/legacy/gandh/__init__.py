"""The family gandh."""
