"""Helpers for files of nested brackets or elements: treebanks and XML."""
