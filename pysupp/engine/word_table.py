"""Numbering words for Prolog.

Words that no rule can tell apart share a number, so Prolog is told of a few hundred kinds of word
and a sentence crosses as a list of small integers.
"""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from itertools import islice, product
from typing import NamedTuple

from pysupp.core.records import Token, text_of
from pysupp.tagsets import MAX_COMBINATIONS, Entry, Tagset, TagsetFile
from sug.membership import Membership
from sug.program import Program
from sug.text import feature_value, fold, quote

Lemmatizer = Callable[[Token], str | None]

UNSTATED = "[]"
_UNKNOWN = Entry("word")

_Classes = tuple[tuple[str, str], ...]
"""The feature of each class that a word is in, with its value as Prolog text."""
_Reading = tuple[str | None, Hashable, _Classes]
"""A lemma, all that the tagset's entries can depend on, and the word's classes."""


class Unseen(NamedTuple):
    """The part of an entry that no rule tests. Prolog gets its index in ``WordTable.unseen``."""

    features: tuple[tuple[str, str], ...]
    reading: int
    """0 for the word's own lemma and tag, and 1 for its first alternative."""


class WordTable(dict[Token, int]):
    """The number of each token's kind of word.

    Looking up a new token numbers it. If its kind is new too, a Prolog term that describes the
    kind is added to ``definitions``, for the next request to carry.
    """

    def __init__(self, program: Program, tagset: Tagset, guess_lemma: Lemmatizer | None) -> None:
        self.definitions: list[str] = []
        self.unknown_tags: dict[str, None] = {}
        self.unseen: list[Unseen] = []
        self._program, self._tagset = program, tagset
        self._forms, self._lemmas, self._tags = (
            program.observed[f] for f in ("form", "lemma", "tag")
        )
        self._classes = {name: c for name, c in program.classes.items() if c.length == 1}
        self._multiwords = {name: c for name, c in program.classes.items() if c.length > 1}
        self._members = Membership(program.lists, program.rows)
        self._from_input = [name for name in program.features if name[:1].isupper()]
        self._by_tag_alone = isinstance(tagset, TagsetFile)
        asks_lemma = self._lemmas != frozenset() or any(
            wanted.field == "lemma" for wanted in self._classes.values()
        )
        self._guess_lemma = guess_lemma if asks_lemma else None
        self._is_plain = self._by_tag_alone and not self._classes
        self._numbers: dict[Hashable, int] = {}
        self._usual: dict[Hashable, int] = {}
        self._entries: dict[Hashable, list[Entry]] = {}
        self._unseen_indexes: dict[Unseen, int] = {}

    def numbers(self, tokens: Sequence[Token]) -> list[int]:
        if not self._multiwords:
            return list(map(self.__getitem__, tokens))
        numbers = []
        for at, token in enumerate(tokens):
            classes = self._multiword_classes(tokens, at)
            numbers.append(self._number(token, classes) if classes else self[token])
        return numbers

    def __missing__(self, token: Token) -> int:
        """Number a new token. A corpus has many thousands, so the usual sort takes a short cut."""
        forms, lemmas = self._forms, self._lemmas
        is_usual = self._is_plain and token.lemma and not token.alternatives
        if not is_usual or forms is None or lemmas is None:
            number = self[token] = self._number(token, ())
            return number
        form, lemma = fold(token.form), fold(token.lemma or "")
        observed = (form if form in forms else None, lemma if lemma in lemmas else None)
        kind = (observed, token.tag, token.morphology, token.xpos)
        if kind not in self._usual:
            self._usual[kind] = self._number(token, ())
        number = self[token] = self._usual[kind]
        return number

    def _multiword_classes(self, tokens: Sequence[Token], at: int) -> _Classes:
        """The classes of the multiword entries that begin at this position."""
        return tuple(
            (name, value)
            for name, wanted in self._multiwords.items()
            if at + wanted.length <= len(tokens)
            and (value := self._members.value(wanted, text_of(tokens[at : at + wanted.length])))
        )

    def _number(self, token: Token, multiword_classes: _Classes) -> int:
        form = _if_observed(fold(token.form), self._forms)
        spelling = token.form if self._forms is None else None
        words = [token]
        for other in token.alternatives:
            words.append(Token(token.form, other.lemma, other.tag))
        readings = [self._reading(word, multiword_classes) for word in words]
        kind = (form, spelling, *readings)
        number = self._numbers.get(kind)
        if number is None:
            number = self._numbers[kind] = len(self._numbers)
            entries = ",".join(self._written_entries(words, readings))
            self.definitions.append(f"w({number},{_atom(form)},{_atom(spelling)},[{entries}])")
        return number

    def _reading(self, word: Token, classes: _Classes) -> _Reading:
        lemma = word.lemma
        if lemma is None and word.tag and self._guess_lemma:
            lemma = self._guess_lemma(word)
        lemma = lemma or word.form
        if self._classes:
            xpos = word.xpos or word.tag
            texts = {"form": word.form, "lemma": lemma, "tag": word.tag, "xpos": xpos}
            classes += tuple(
                (name, value)
                for name, wanted in self._classes.items()
                if (value := self._members.value(wanted, texts[wanted.field]))
            )
        analysis = (word.tag, word.morphology, word.xpos) if self._by_tag_alone else word
        return _if_observed(fold(lemma), self._lemmas), analysis, classes

    def _written_entries(self, words: list[Token], readings: list[_Reading]) -> Iterator[str]:
        """Write a Prolog term for each distinct entry of each reading of a word."""
        seen = set()
        for number, (word, (lemma, analysis, classes)) in enumerate(
            zip(words, readings, strict=True)
        ):
            if analysis not in self._entries:
                self._entries[analysis] = self._useful_entries(word)
            tag = _if_observed(fold(word.tag), self._tags)
            for entry in self._entries[analysis]:
                values, others = self._vector(entry.features, classes)
                opening = f"entry({quote(entry.category)},{_atom(lemma)},{_atom(tag)},f({values}"
                if (opening, others) not in seen:
                    seen.add((opening, others))
                    yield f"{opening},{self._unseen_index(Unseen(others, number))}))"

    def _useful_entries(self, token: Token) -> list[Entry]:
        """The entries that some rule asks for, so that a word is ambiguous only if it matters."""
        entries = list(self._tagset.entries(token))
        if not entries and token.tag and self._program.required:
            self.unknown_tags[token.tag] = None
        useful = [entry for entry in entries if entry.category in self._program.categories]
        return [
            Entry(entry.category, {**given, **entry.features})
            for entry in useful or entries[:1] or [_UNKNOWN]
            for given in self._input_features(token)
        ]

    def _input_features(self, token: Token) -> Iterator[dict[str, str]]:
        """Each choice of one value for the treebank's own features that the rules ask for."""
        pairs = (pair.partition("=") for pair in token.morphology.split("|"))
        stated = {name: fold(x).split(",") for name, _, x in pairs if name in self._from_input}
        for values in islice(product(*stated.values()), MAX_COMBINATIONS):
            yield dict(zip(stated, values, strict=True))

    def _vector(
        self, features: Mapping[str, str], classes: _Classes
    ) -> tuple[str, tuple[tuple[str, str], ...]]:
        """The values that the rules ask for, as Prolog text, and the features that are left."""
        stated = {name: str(value) for name, value in features.items()}
        hidden, values = dict(classes), []
        for name in self._program.features:
            if name in hidden:
                values.append(hidden[name])
            elif name in stated:
                values.append(feature_value(stated.pop(name)))
            elif name in self._program.agreeing:
                values.append("_")  # A word that does not state it agrees with any other.
            else:
                values.append(UNSTATED)
        return ",".join(values), tuple(sorted(stated.items()))

    def _unseen_index(self, unseen: Unseen) -> int:
        if unseen not in self._unseen_indexes:
            self._unseen_indexes[unseen] = len(self.unseen)
            self.unseen.append(unseen)
        return self._unseen_indexes[unseen]


def _if_observed(value: str, observed: frozenset[str] | None) -> str | None:
    """The value if some rule could test for it, or else None. ``observed`` None means any."""
    return value if observed is None or value in observed else None


def _atom(text: str | None) -> str:
    return UNSTATED if text is None else quote(text)
