"""Helpers for running text, whether plain or within a page, a table or JSON."""
