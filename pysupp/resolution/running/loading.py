"""From names, paths and objects to one resolver."""

import os
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from pathlib import Path

from pysupp.core.declarations import Declarations, chunk_remedy
from pysupp.core.errors import InputError, SuppError, SuppWarning
from pysupp.language import ENCODER_MODEL, RESOLVER_MODEL, USAGE, Language
from pysupp.model.document import Sentence
from pysupp.model.stages import Resolver
from pysupp.parsing.front_end import FrontEnd
from pysupp.resolution.running.options import Options
from pysupp.storage import resources
from pysupp.storage.files import StrPath
from pysupp.storage.model_files import kind_of

SHIPPED = ("attachment", "ellipsis", "subjects", "anaphora", "extraposition")
"""The names of the shipped resolvers, in the order in which they run."""

Choice = StrPath | Resolver


@dataclass(frozen=True)
class Series:
    """Resolvers in a row, each reading what the one before it yields."""

    resolvers: tuple[Resolver, ...]
    options: Options

    def resolve(self, sentences: Iterable[Sentence], /) -> Iterator[Sentence]:
        for resolver in self.resolvers:
            sentences = resolver.resolve(sentences)
        return iter(sentences)


def load(chosen: bool | Choice | Iterable[Choice], options: Options, language: Language) -> Series:
    if isinstance(chosen, bool):
        chosen = SHIPPED if chosen else ()
    elif isinstance(chosen, str | os.PathLike | Resolver):
        chosen = [chosen]
    resolvers: list[Resolver] = []
    for are_shipped, run in groupby(chosen, SHIPPED.__contains__):
        if are_shipped:
            resolvers.append(_shipped(map(str, run), options, language))
        else:
            resolvers += (_load_one(choice, options, language) for choice in run)
    return Series(tuple(resolvers), options)


def for_front_end(chosen: bool | Iterable[Choice], options: Options, front_end: FrontEnd) -> Series:
    """Load resolvers for a parser's language, and check that its grammar can serve them."""
    series = load(chosen, options, front_end.language)
    if (stage := front_end.grammar) and not front_end.chunker and _has_shipped(series):
        _check_grammar(stage.compiled.path, stage.compiled.declarations)
    return series


def with_shipped(own: Resolver | None, front_end: FrontEnd) -> Resolver:
    """A parser's resolver, after the shipped ones unless it runs some of them itself."""
    if own is None:
        return for_front_end(True, Options(), front_end)
    if _has_shipped(own):
        return own
    return for_front_end(
        [*SHIPPED, own], own.options if isinstance(own, Series) else Options(), front_end
    )


def _has_shipped(resolver: Resolver) -> bool:
    """Whether a resolver is one of the shipped ones, or runs one."""
    from pysupp.resolution.running.shipped import Shipped

    if isinstance(resolver, Series):
        return any(map(_has_shipped, resolver.resolvers))
    return isinstance(resolver, Shipped)


def _check_grammar(grammar: Path, declared: Declarations) -> None:
    """Say before any text is read what the shipped resolvers need a grammar to declare."""
    labels = declared.chunk_labels.values()
    if "NP" not in labels:
        cause = f"the resolvers start from simple noun phrases, and {grammar.name} has no NP chunk"
        raise SuppError(f"{cause}\n  {chunk_remedy('NP')}")
    if "VP" not in labels:
        cause = f"{grammar.name} has no VP chunk, so the resolvers take each verb for a verb group"
        warnings.warn(f"{cause}\n  {chunk_remedy('VP')}", SuppWarning, stacklevel=3)


def _shipped(
    names: Iterable[str],
    options: Options,
    language: Language,
    model: Path | None = None,
) -> Resolver:
    from pysupp.resolution import weights
    from pysupp.resolution.running.shipped import Shipped

    layers = model if model and kind_of(model) in weights.LAYERS else None
    learned = weights.read(model, language) if model and not layers else None
    if model and learned and options.encoder:
        remedy = "Leave --encoder out, or train a model with: supp train resolver --encoder"
        raise InputError(str(model), None, "this model has no layers for the encoder", remedy)
    needed = [USAGE] if model else [USAGE, ENCODER_MODEL if options.encoder else RESOLVER_MODEL]
    if lacking := [name for name in needed if not language.file(name)]:
        raise SuppError(
            f"there are no resolvers for {language}: its folder has no {' and no '.join(lacking)}\n"
            "  Parse without them, or name a resolver of your own with --resolver."
        )
    layers = layers or (language.file(ENCODER_MODEL) if options.encoder else None)
    shipped = Shipped(frozenset(names), language, options, learned, layers)
    if layers:
        shipped.model()  # What is wrong with the encoder shows now, before any text is read.
    return shipped


def _load_one(choice: Choice, options: Options, language: Language) -> Resolver:
    from pysupp.engine.prolog_resolver import PrologResolver
    from pysupp.resolution.running import plugins
    from pysupp.resolution.running.completion import Completed

    if not isinstance(choice, str | os.PathLike):  # A Path has a method called resolve, too.
        if isinstance(choice, type) or not isinstance(choice, Resolver):
            raise TypeError(f"{choice!r} is no resolver: give an object with a method resolve")
        is_ours = isinstance(choice, Series)
        name = getattr(choice, "__name__", type(choice).__name__)
        return choice if is_ours else Completed(name, choice, language)
    path = Path(choice)
    if path.suffix == ".py":
        return Completed(str(path), plugins.from_file(path), language)
    if path.suffix == ".pl":
        program = PrologResolver(str(path), resources.read_text(path), options.sandbox)
        return Completed(str(path), program, language)
    installed = plugins.installed()
    if isinstance(choice, str) and choice in installed:
        return Completed(choice, plugins.from_entry_point(installed[choice]), language)
    if resources.is_file(path):
        return _shipped(SHIPPED, options, language, path)
    raise SuppError(
        f"there is no resolver '{choice}'\n  Give the path of a .py file, a .pl file or a model,"
        f" or choose from: {', '.join([*SHIPPED, *installed])}."
    )
