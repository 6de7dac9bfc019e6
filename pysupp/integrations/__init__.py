"""Bridges to tools that users already have. Each module needs the optional extra of its name."""

__all__: list[str] = []
