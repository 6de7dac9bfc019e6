"""Resolving what a partial parse leaves open: attachment, ellipsis, anaphora and extraposition.

Importing this is cheap: the weights are read when a shipped resolver first runs.
"""

from collections.abc import Iterable, Iterator
from pathlib import Path

from pysupp import language as languages
from pysupp.core.records import Antecedent, Link
from pysupp.model.document import Sentence
from pysupp.model.stages import Resolver, resolve
from pysupp.resolution.analysis.draft import Draft
from pysupp.resolution.analysis.mentions import Clause, Mention, agree
from pysupp.resolution.running import loading
from pysupp.resolution.running.loading import SHIPPED
from pysupp.resolution.running.options import Options
from pysupp.storage.files import StrPath

__all__ = [
    "SHIPPED", "Antecedent", "Clause", "Draft", "Link", "Mention", "Resolver",
    "agree", "drafts", "load", "resolve", "train",
]  # fmt: skip


def drafts(
    sentences: Iterable[Sentence], *, language: languages.Choice | None = None
) -> Iterator[Draft]:
    """A draft of each of one document's sentences. Finish each before asking for the next.

    The default ``language`` is the shipped one that the sentences name.
    """
    from pysupp.resolution.running import drafting

    chosen = None if language is None else languages.load(language)
    return drafting.drafts(sentences, chosen)


def load(
    chosen: bool | StrPath | Resolver | Iterable[StrPath | Resolver] = True,
    *,
    sandbox: bool = True,
    language: languages.Choice | None = None,
    confidence: float | None = None,
    encoder: bool | StrPath = False,
) -> Resolver:
    """One resolver that runs the chosen ones in turn. ``True`` chooses all the shipped ones.

    A choice is a resolver, the name of a shipped or an installed one, the path of a ``.py`` or
    ``.pl`` file, or that of a model, which stands for all the shipped ones with its weights.
    Without ``sandbox``, a resolver in Prolog may do whatever the user may. The shipped ones work
    from what the folder of ``language`` knows, by default Spanish. ``confidence`` and ``encoder``
    are as for ``pysupp.load``.
    """
    options = Options.of(sandbox, confidence, encoder)
    return loading.load(chosen, options, languages.load(language))


def train(
    trees: Iterable[Sentence],
    output: StrPath,
    *,
    language: languages.Choice | None = None,
    marked: Iterable[StrPath] = (),
    encoder: bool | StrPath = False,
) -> Resolver:
    """Learn from AnCora's trees, write the model, and return the shipped resolvers with it.

    They learn from the parses of the grammar of ``language``, by default Spanish, and also from
    the files of ``marked`` running text. With an ``encoder``, the model holds the layers above it.
    """
    from pysupp.resolution import training

    found, source = languages.load(language), Options.of(True, None, encoder).encoder
    training.train(trees, list(map(Path, marked)), output, found, source)
    return load([Path(output)], language=found, encoder=encoder)
