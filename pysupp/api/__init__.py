"""The parser that programs hold: ``load``, ``Parser`` and its worker processes."""
