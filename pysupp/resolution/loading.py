"""From names, paths and objects to one resolver."""

import os
from collections.abc import Iterable
from pathlib import Path

from pysupp.errors import SuppError
from pysupp.files import StrPath
from pysupp.resolution.protocol import Chain, Resolver

SHIPPED: tuple[str, ...] = ()
"""The names of the shipped resolvers, in the order in which they run."""

Choice = StrPath | Resolver


def load(chosen: bool | Choice | Iterable[Choice] = True, *, sandbox: bool = True) -> Resolver:
    """One resolver that runs the chosen ones in turn. ``True`` chooses all the shipped ones.

    A choice is a resolver, the name of a shipped or an installed one, or the path of a ``.py`` or
    ``.pl`` file. Without ``sandbox``, a resolver in Prolog may do whatever the user may.
    """
    if isinstance(chosen, bool):
        chosen = SHIPPED if chosen else ()
    elif isinstance(chosen, str | os.PathLike | Resolver):
        chosen = [chosen]
    return Chain(tuple(_load_one(choice, sandbox) for choice in chosen))


def _load_one(choice: Choice, sandbox: bool) -> Resolver:
    from pysupp.resolution import plugins

    if not isinstance(choice, str | os.PathLike):  # A Path has a method called resolve, too.
        return choice
    path = Path(choice)
    if path.suffix == ".py":
        return plugins.from_file(path)
    installed = plugins.installed()
    if isinstance(choice, str) and choice in installed:
        return plugins.from_entry_point(installed[choice])
    raise SuppError(
        f"there is no resolver '{choice}'\n"
        f"  Give the path of a .py or .pl file, or choose from: {', '.join([*SHIPPED, *installed])}."
    )
