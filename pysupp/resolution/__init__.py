"""Resolving what a partial parse leaves open: attachment, ellipsis, anaphora and extraposition.

Importing this is cheap: the weights are read when a shipped resolver first runs.
"""

from collections.abc import Iterable, Iterator
from pathlib import Path

from pysupp import language as languages
from pysupp.core.records import Antecedent, Link
from pysupp.model.document import Sentence
from pysupp.model.stages import Resolver, resolve
from pysupp.resolution.drafting.draft import Draft
from pysupp.resolution.drafting.mentions import Clause, Mention, agree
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
    """Open each sentence of one document as a draft, for a resolver to read and to change.

    Args:
        sentences: The parsed sentences of the document, in order.
        language: Their language. By default it is the shipped one that they name.

    Yields:
        A draft of each. Finish it before asking for the next.

    Example:
        >>> import pysupp
        >>> [draft] = drafts(pysupp.load("es").parse("Eva abrió la caja."))
        >>> [(mention.text, mention.role) for mention in draft.mentions]
        [('Eva', 'subject'), ('la caja', 'object')]
    """
    from pysupp.resolution.running import analysis as drafting

    chosen = None if language is None else languages.load(language)
    return drafting.drafts(sentences, chosen)


def load(
    chosen: bool | StrPath | Resolver | Iterable[StrPath | Resolver] = True,
    *,
    sandbox: bool = True,
    language: languages.Choice | None = None,
    confidence: float | None = None,
    encoder: bool | StrPath = False,
    cast: StrPath | None = None,
) -> Resolver:
    """Load resolvers by name or by path.

    Args:
        chosen: ``True`` for all the shipped ones, or else one choice or several. A choice is a
            resolver, the name of a shipped or an installed one, the path of a ``.py`` or ``.pl``
            file, or that of a model, which stands for all the shipped ones with its weights.
        sandbox: Whether to confine a resolver in Prolog. Without it, it may do all that you may.
        language: The language whose folder the shipped ones work from, by default Spanish.
        confidence: As for ``pysupp.load``.
        encoder: As for ``pysupp.load``.
        cast: As for ``pysupp.load``.

    Returns:
        One resolver that runs the chosen ones in turn.

    Example:
        >>> import pysupp
        >>> parsed = pysupp.load("es").parse("Eva entró. Sonrió.")
        >>> [link.text for sentence in load("subjects").resolve(parsed) for link in sentence.links]
        ['Eva']
    """
    options = Options.of(sandbox, confidence, encoder, cast)
    return loading.load(chosen, options, languages.load(language))


def train(
    trees: Iterable[Sentence],
    output: StrPath,
    *,
    language: languages.Choice | None = None,
    marked: Iterable[StrPath] = (),
    encoder: bool | StrPath = False,
) -> Resolver:
    """Learn a model for the shipped resolvers, and write it.

    Args:
        trees: Sentences with the trees of UD or AnCora, or with the coreference of CoNLL-2012.
        output: The file to write.
        language: The language whose grammar's parses they learn from, by default Spanish.
        marked: Files of marked running text, to learn from as well.
        encoder: Whether to learn the layers above the encoder instead, or the encoder's folder.

    Returns:
        The shipped resolvers, with the new model.

    Example:
        >>> import pathlib, pysupp
        >>> noun = '<sn func="suj" entity="e1"><n wd="Eva" lem="Eva" pos="np00000"/></sn>'
        >>> verb = '<grup.verb><v wd="canta" lem="cantar" pos="vmip3s0"/></grup.verb>'
        >>> tree = f"<article><sentence>{noun}{verb}</sentence></article>"
        >>> _ = pathlib.Path("tiny.xml").write_text(tree)
        >>> resolver = train(pysupp.read("tiny.xml"), "own.model")
        >>> pysupp.load(resolve=[resolver]).facts("Luis baila.")[0].predicate.lemma
        'bailar'
    """
    from pysupp.resolution import training

    found, source = languages.load(language), Options.of(True, None, encoder).encoder
    training.train(trees, list(map(Path, marked)), output, found, source)
    return load([Path(output)], language=found, encoder=encoder)
