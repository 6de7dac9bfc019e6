"""Users' resolvers in Python, from a file or from an installed package's entry point."""

import sys
import traceback
import zlib
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import module_from_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

from pysupp.core.errors import InputError, SuppError
from pysupp.model.document import Sentence
from pysupp.storage import resources

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

GROUP = "pysupp.resolvers"
_SHAPE = "Define resolve(sentences), which yields one Sentence for each that it reads."


@dataclass(frozen=True)
class Plugin:
    """A user's code, whose faults are reported with their place. It is pickled as its origin."""

    name: str
    function: Callable[[Iterable[Sentence]], Iterable[object]]
    origin: tuple[Any, ...]

    def __reduce__(self) -> tuple[Any, ...]:
        return self.origin

    def resolve(self, sentences: Iterable[Sentence], /) -> Iterator[Sentence]:
        source = _Watched(sentences)
        written = 0
        try:
            for result in self.function(source) or ():
                if not isinstance(result, Sentence):
                    cause = f"the resolver yielded a {type(result).__name__}"
                    raise InputError(self.name, None, cause, _SHAPE)
                written += 1
                yield result
        except (Exception, SystemExit) as error:
            if isinstance(error, SuppError) or error is source.error:
                raise
            raise _fault(self.name, error) from error
        if (given := source.count + sum(1 for _ in source.rest)) != written:
            cause = f"the resolver yielded {written} sentences for a document of {given}"
            raise InputError(self.name, None, cause, _SHAPE)


class _Watched:
    """A resolver's input. It counts sentences, and tells an earlier stage's error from its own."""

    def __init__(self, sentences: Iterable[Sentence]) -> None:
        self.rest, self.count = iter(sentences), 0
        self.error: Exception | None = None

    def __iter__(self) -> "_Watched":
        return self

    def __next__(self) -> Sentence:
        try:
            sentence = next(self.rest)
        except Exception as error:
            self.error = error
            raise
        self.count += 1
        return sentence


def installed() -> dict[str, "EntryPoint"]:
    from importlib.metadata import entry_points

    return {point.name: point for point in entry_points(group=GROUP)}


def from_entry_point(point: "EntryPoint") -> Plugin:
    """An entry point names a module, a class or an object with ``resolve``, or the function."""
    try:
        found = point.load()
        found = found() if isinstance(found, type) else found
    except (Exception, SystemExit) as error:
        raise _fault(point.value, error) from error
    return _plugin(point.value, getattr(found, "resolve", found), (_from_name, (point.name,)))


def from_file(path: Path) -> Plugin:
    """The file is run as a module of its own, which must define ``resolve``."""
    name, source = str(path), resources.read_text(path)
    loader = SourceFileLoader(f"pysupp_resolver_{zlib.crc32(bytes(path.resolve())):08x}", name)
    module = module_from_spec(ModuleSpec(loader.name, loader))
    module.__file__ = name
    sys.modules[module.__name__] = module  # Dataclasses look for their module there.
    try:
        exec(compile(source, name, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise _fault(name, error) from error
    return _plugin(name, getattr(module, "resolve", None), (from_file, (path.resolve(),)))


def _from_name(name: str) -> Plugin:
    return from_entry_point(installed()[name])


def _plugin(name: str, function: object, origin: tuple[Any, ...]) -> Plugin:
    if not callable(function):
        raise InputError(name, None, "there is no function resolve here", _SHAPE)
    return Plugin(name, function, origin)


def _fault(name: str, error: BaseException) -> InputError:
    frames = traceback.extract_tb(error.__traceback__)
    place = next((frame for frame in reversed(frames) if frame.filename == name), frames[-1])
    file, line, detail = place.filename, place.lineno, str(error)
    if isinstance(error, SyntaxError):
        file, line, detail = error.filename or name, error.lineno, error.msg
    elif "importlib" in file:
        file, line = name, None
    cause = f"the resolver raised {type(error).__name__}: {detail}"
    if isinstance(error, SystemExit):
        cause = f"the resolver called exit({'' if error.code is None else repr(error.code)})"
    return InputError(file, line, cause, "Mend the resolver, or leave it out.")
