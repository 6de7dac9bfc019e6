"""Optional libraries, and how to say that one is missing."""

from collections.abc import Iterator
from contextlib import contextmanager

from pysupp.core.errors import SuppError


class MissingExtra(SuppError, ImportError):
    """An optional library is not installed."""


@contextmanager
def needs(requirement: str) -> Iterator[None]:
    """Guard the imports of an optional library, and say how to install it if they fail."""
    try:
        yield
    except ModuleNotFoundError as error:
        where = "In pysupp's folder, run" if requirement.startswith(".") else "Install it with"
        remedy = f"{where}: pip install '{requirement}'"
        raise MissingExtra(f"this needs {error.name}, which is missing\n  {remedy}") from None
