"""Helpers for files of rows and columns: tagged text, IOB, CoNLL, vertical files and CSV."""
