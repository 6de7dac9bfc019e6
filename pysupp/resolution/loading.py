"""From names, paths and objects to one resolver."""

import os
from collections.abc import Iterable, Iterator
from itertools import groupby
from pathlib import Path

from pysupp import resources
from pysupp.errors import SuppError
from pysupp.files import StrPath
from pysupp.resolution.protocol import Chain, Resolver

SHIPPED = ("attachment", "ellipsis", "subjects", "anaphora", "extraposition")
"""The names of the shipped resolvers, in the order in which they run."""

Choice = StrPath | Resolver


def load(chosen: bool | Choice | Iterable[Choice] = True, *, sandbox: bool = True) -> Resolver:
    """One resolver that runs the chosen ones in turn. ``True`` chooses all the shipped ones.

    A choice is a resolver, the name of a shipped or an installed one, the path of a ``.py`` or
    ``.pl`` file, or that of a model, which stands for all the shipped ones with its weights.
    Without ``sandbox``, a resolver in Prolog may do whatever the user may.
    """
    if isinstance(chosen, bool):
        chosen = SHIPPED if chosen else ()
    elif isinstance(chosen, str | os.PathLike | Resolver):
        chosen = [chosen]
    return Chain(tuple(_load_all(chosen, sandbox)))


def _load_all(chosen: Iterable[Choice], sandbox: bool) -> Iterator[Resolver]:
    for are_shipped, run in groupby(chosen, SHIPPED.__contains__):
        if are_shipped:
            from pysupp.resolution.spanish import Spanish

            yield Spanish(frozenset(map(str, run)))
        else:
            yield from (_load_one(choice, sandbox) for choice in run)


def _load_one(choice: Choice, sandbox: bool) -> Resolver:
    from pysupp.resolution import plugins

    if not isinstance(choice, str | os.PathLike):  # A Path has a method called resolve, too.
        if isinstance(choice, type) or not isinstance(choice, Resolver):
            raise TypeError(f"{choice!r} is no resolver: give an object with a method resolve")
        return choice
    path = Path(choice)
    if path.suffix == ".py":
        return plugins.from_file(path)
    if path.suffix == ".pl":
        from pysupp.engine.resolving import PrologResolver

        return PrologResolver(str(path), resources.read_text(path), sandbox)
    installed = plugins.installed()
    if isinstance(choice, str) and choice in installed:
        return plugins.from_entry_point(installed[choice])
    if os.path.isfile(path):  # noqa: PTH113 (it takes any string)
        from pysupp.resolution import spanish, weights

        return spanish.Spanish(frozenset(SHIPPED), weights.read(path))
    raise SuppError(
        f"there is no resolver '{choice}'\n  Give the path of a .py file, a .pl file or a model,"
        f" or choose from: {', '.join([*SHIPPED, *installed])}."
    )
