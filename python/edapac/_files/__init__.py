"""Data files as people save them. The command line and the Minitab language read through here."""

from .columns import DataFile
from .decoding import decode
from .reading import read, read_bytes
from .settings import ReadOptions
from .writing import csv_text

__all__ = ["DataFile", "ReadOptions", "csv_text", "decode", "read", "read_bytes"]
