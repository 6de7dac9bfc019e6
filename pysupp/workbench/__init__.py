"""Tools for writing grammars."""
