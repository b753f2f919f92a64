"""The three distributions, and their fits."""
