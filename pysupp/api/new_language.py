"""A whole language's folder from a treebank of Universal Dependencies."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from msgspec.structs import replace

from pysupp.api.loading import load
from pysupp.core import progress
from pysupp.core.errors import InputError, SuppError
from pysupp.core.parsed import by_document
from pysupp.model.document import Sentence
from pysupp.storage.files import StrPath

_SET_ASIDE, _MOST_SET_ASIDE = 12, 400
"""One sentence in so many is set aside, up to so many sentences."""
_RUN = 10  # They are taken in runs of this length, where the treebank marks no documents.


def train_language(treebank: Iterable[Sentence], output: StrPath) -> dict[str, float]:
    """Make a language's folder: its tokenizer's data, a tagger, a grammar and the resolvers.

    Args:
        treebank: Sentences of CoNLL-U with UD's trees. Links are learned too, if they are marked.
        output: A new or empty folder. Its name becomes the language's.

    Returns:
        Percentages on a part that was set aside: ``words`` from running text, and ``tags``,
        ``lemmas``, ``UAS`` and ``LAS`` from the treebank's own words. A tiny treebank gets none.

    Example:
        >>> import pathlib, pysupp
        >>> rows = ["1 Rita Rita PROPN _ _ 2 nsubj _ _", "2 ri rir VERB _ _ 0 root _ _"]
        >>> _ = pathlib.Path("tiny.conllu").write_text("\\n".join(rows).replace(" ", "\\t"))
        >>> pysupp.train_language(pysupp.read("tiny.conllu", "conllu"), "pt")
        {}
        >>> pysupp.load("pt").facts("Rita ri")[0].predicate.lemma
        'rir'
    """
    folder = Path(output).absolute()
    _check_is_free(folder)
    learned, held = _divided(list(progress.track(treebank, "Reading the treebank")))
    with TemporaryDirectory(prefix=".draft-", dir=folder.parent) as scratch:
        draft = Path(scratch, folder.name)
        _fill(draft, learned)
        scores = _scores(draft, held) if held else {}
        draft.replace(folder)
    return scores


def _check_is_free(folder: Path) -> None:
    if folder.exists() and not (folder.is_dir() and not any(folder.iterdir())):
        remedy = "Name a new folder, so that nothing in this one is lost."
        raise InputError(str(folder), None, "there is something here already", remedy)
    if not folder.parent.is_dir():
        remedy = "Name a place in a folder that exists."
        raise InputError(str(folder), None, "cannot make the folder here", remedy)


def _divided(sentences: list[Sentence]) -> tuple[list[Sentence], list[Sentence]]:
    """The sentences to learn from, and those to set aside. A document goes whole to one side."""
    if not sentences:
        raise SuppError("the treebank has no sentences\n  Name a file or a folder of CoNLL-U.")
    if other := next((x for x in sentences if not x.conllu or not x.tokens[0].tag), None):
        remedy = "Give a treebank from https://universaldependencies.org, in CoNLL-U."
        raise InputError(other.file, other.line, "this is no tree of UD", remedy)
    parts = [list(document) for document in by_document(sentences)]
    if len(parts) < _SET_ASIDE:
        parts = [own[at : at + _RUN] for own in parts for at in range(0, len(own), _RUN)]
    step = max(_SET_ASIDE, len(sentences) // _MOST_SET_ASIDE)
    sides: tuple[list[Sentence], list[Sentence]] = [], []
    for number, part in enumerate(parts, 1):
        side = sides[0] if number % step else sides[1]
        side += (replace(sentence, number=at) for at, sentence in enumerate(part))
    return sides


def _fill(folder: Path, sentences: Sequence[Sentence]) -> None:
    from pysupp import language, tagging
    from pysupp.learning.language import drafted_files
    from pysupp.resolution import training

    folder.mkdir()
    name = re.sub(r"\W+", "_", folder.name).strip("_") or "language"
    for file, text in drafted_files(sentences, name).items():
        (folder / file).write_text(text, encoding="utf-8")
    universal = [replace(x, tokens=tuple(replace(t, xpos="") for t in x.tokens)) for x in sentences]
    tagging.train(universal, folder / language.TAGGER_MODEL, language=folder)
    training.train(universal, [], folder / language.RESOLVER_MODEL, language.load(folder), "")


def _scores(folder: Path, gold: Sequence[Sentence]) -> dict[str, float]:
    from pysupp import tagging

    parser = load(folder, resolve=True)
    bare = (replace(tagging.untagged(x), conllu=(), contractions=()) for x in gold)
    right: Counter[str] = Counter()
    for wanted, found in zip(progress.track(gold, "Scoring"), parser.stream(bare), strict=True):
        right.update(_agreements(wanted, found))
    size = sum(len(sentence.tokens) for sentence in gold)
    scores = {name: 100 * right[name] / size for name in ("tags", "lemmas", "UAS", "LAS")}
    return {"words": _score_of_words(folder, gold), **scores}


def _agreements(gold: Sentence, parsed: Sentence) -> Iterator[str]:
    """The name of each measure, once for each word that is right by it."""
    from pysupp.formats.writing.ud import dependencies
    from pysupp.treebanks import checked_tree

    words, _ = dependencies(replace(parsed, underscored=tuple(range(len(parsed.tokens)))))
    for token, (head, relation), [word] in zip(
        gold.tokens, checked_tree(gold).arcs, words, strict=True
    ):
        has_head = (word.head.id if word.head else 0) == head + 1
        has_relation = word.relation.partition(":")[0] == relation.partition(":")[0]
        results = {
            "tags": word.upos == token.tag,
            "lemmas": word.lemma == (token.lemma or ""),
            "UAS": has_head,
            "LAS": has_head and has_relation,
        }
        yield from (name for name, is_right in results.items() if is_right)


def _score_of_words(folder: Path, gold: Sequence[Sentence]) -> float:
    """The F1 of the words that the tokenizer finds in each sentence's text."""
    from pysupp import language, tokenizing
    from pysupp.core.parsed import as_written

    tokenizer, right, total = tokenizing.load(language.load(folder)), 0, 0
    for sentence in gold:
        stated = (x.partition("=")[2] for x in sentence.conllu if x.startswith("# text ="))
        text = next(stated, None) or as_written(sentence, 0, len(sentence.tokens))
        found = Counter(x.form.lower() for own, _ in tokenizer.sentences([text]) for x in own)
        wanted = Counter(token.form.lower() for token in sentence.tokens)
        right, total = right + (found & wanted).total(), total + found.total() + wanted.total()
    return 200 * right / total
