"""The family qpow."""
