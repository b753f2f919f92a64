"""Coded tables (chapter 7)."""

from .method import CodedTable, coded_table

__all__ = ["CodedTable", "coded_table"]
