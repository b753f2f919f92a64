"""The family datapac."""
