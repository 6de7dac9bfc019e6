"""Giving a treebank the tags that new text would get, so that later steps learn to bear errors."""

from collections.abc import Sequence
from itertools import chain
from pathlib import Path
from tempfile import TemporaryDirectory

from pysupp import tagging
from pysupp.language import Language
from pysupp.model.document import Sentence

_FEWEST_WORDS, _MANY_WORDS = 5_000, 100_000

Document = list[Sentence]


def retagged(documents: Sequence[Document], language: Language) -> list[Document]:
    """Tag each part of the documents with a tagger that has learned from the other parts.

    A tiny corpus keeps its own tags, as such a tagger's would teach more wrong than right.
    """
    size = sum(len(sentence.tokens) for sentence in chain(*documents))
    folds = min(2 if size > _MANY_WORDS else 4, len(documents))
    found = list(documents)
    for fold in range(folds) if size >= _FEWEST_WORDS and folds > 1 else ():
        others = (own for at, own in enumerate(documents) if at % folds != fold)
        with TemporaryDirectory() as folder:
            tagger = tagging.train(chain(*others), Path(folder, "part.model"), language=language)
        found[fold::folds] = [
            list(tagger.tag(map(tagging.untagged, own))) for own in documents[fold::folds]
        ]
    return found
