"""Progress of long work. The library reports it, and the command line may choose to show it."""

from collections.abc import Iterable, Iterator
from contextvars import ContextVar
from typing import Protocol, TypeVar

T = TypeVar("T")


class Display(Protocol):
    """A function that yields the items while it shows how many are done."""

    def __call__(self, items: Iterable[T], what: str, total: int | None) -> Iterator[T]: ...


display: ContextVar[Display | None] = ContextVar("display", default=None)


def track(items: Iterable[T], what: str, total: int | None = None) -> Iterator[T]:
    """Iterate over the steps of a long job, showing them if a display is set."""
    show = display.get()
    return iter(items) if show is None else show(items, what, total)
