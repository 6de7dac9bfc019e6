"""A morphological analyser: stems, each of which takes the endings of one paradigm.

A language's inflector makes the paradigms, once, and a tagger's model keeps the result. So every
lemma that the analyser gives is one that generates the form. Its tables are filed without accents,
and one search finds both what a word is and what it would be with its accents put back.
"""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple, Protocol, TypeVar

from msgspec import Struct, field

T = TypeVar("T")

ACCENTED = frozenset("áéíóúÁÉÍÓÚ")
"""Vowels with an acute accent, which a hasty writer drops."""

_LEAST_STEMS_OF_A_COMMON_PARADIGM = 5  # New words do not follow a rarer one.
_SHORTEST_NEW_STEM = 2
_SHORTEST_AFTER_A_PREFIX = 5
_WITHOUT_MARKS = {
    code: parts[0]
    for code in range(0xC0, 0x250)
    if len(parts := unicodedata.normalize("NFD", chr(code))) > 1
}


class TaggedWord(NamedTuple):
    """A word of a training corpus."""

    form: str
    label: str
    lemma: str | None


class Lexeme(NamedTuple):
    """A lemma, and the way that it inflects."""

    lemma: str
    kind: str
    """The inflector's own name for the way that it inflects."""


class Form(Struct, frozen=True, gc=False, cache_hash=True, array_like=True, omit_defaults=True):
    """A form with its tag and its lemma; or in a paradigm, what follows the stem in each."""

    text: str
    tag: str
    lemma: str
    derived: bool = False
    """Possible, but seldom met: a diminutive, say."""


class Inflection(NamedTuple):
    """A stem, and the endings that make whole forms of it."""

    stem: str
    endings: tuple[Form, ...]


Draw = Callable[[], float]
"""A source of random numbers from 0 to 1."""


def one_of(choices: Sequence[T], draw: Draw) -> T:
    return choices[int(draw() * len(choices))]


class Inflector(Protocol):
    """What a language with whole paradigms offers to the training of a tagger."""

    @property
    def prefixes(self) -> tuple[str, ...]:
        """The prefixes that leave a word's inflection as it is."""

    @property
    def imitates_typing(self) -> bool:
        """Whether training should add copies of its sentences without accents or capitals."""

    def listed(self) -> Iterable[Lexeme]:
        """The lexemes of the language's own files."""

    def lexeme(self, word: TaggedWord) -> Lexeme | None:
        """The lexeme of a word of an open class, if its lemma generates it."""

    def inflections(self, lexeme: Lexeme) -> Sequence[Inflection]:
        """All the forms of a lexeme."""

    def rephrased(
        self, sentence: Sequence[TaggedWord], homographs: Sequence[TaggedWord], draw: Draw
    ) -> Iterator[list[TaggedWord]]:
        """Sentences of kinds that edited prose lacks, made from parts of this one.

        Some should have one of the ``homographs``: verb forms that are usually other words.
        """


class Analysis(Struct, frozen=True, gc=False):
    """One reading of a word, by the paradigm of some lemma."""

    tag: str
    lemma: str
    spelling: str
    """The form with all its accents."""
    frequency: int
    """The number of binary digits in the lexeme's count in the corpus."""
    listed: bool
    """Whether the language's own files have the lexeme, and not only the corpus."""
    derived: bool
    """Whether it is possible but seldom met, as a diminutive or an unknown verb is."""
    clitics: tuple[str, ...] = ()


class _Stem(Struct, frozen=True, gc=False, array_like=True, omit_defaults=True):
    """A lexeme's stem, with the number of the paradigm whose endings it takes."""

    paradigm: int
    frequency: int
    listed: bool
    spelling: str = ""
    """Empty if it is the one under which the stem is filed."""


class Analyser(Struct, frozen=True):
    """Tables of stems and endings, all filed without their accents."""

    stems: dict[str, tuple[_Stem, ...]]
    endings: dict[str, dict[int, tuple[Form, ...]]]
    """For each ending, what it is in each paradigm that has it."""
    verb_endings: dict[str, tuple[Form, ...]] = field(name="models")
    """The endings of the common paradigms of verbs, the commonest first."""
    prefixes: tuple[str, ...]
    longest_ending: int

    def tags(self) -> list[str]:
        return [form.tag for rows in self.endings.values() for row in rows.values() for form in row]

    def analyses(self, word: str) -> list[Analysis]:
        """Analyse a lower-case word, both as it is and as it would be with more accents."""
        key, found, endings = without_marks(word), [], self.endings
        for at in range(max(0, len(key) - self.longest_ending), len(key) + 1):
            if key[at:] in endings and key[:at] in self.stems:
                rows = endings[key[at:]]
                for stem in self.stems[key[:at]]:
                    for ending in rows.get(stem.paradigm, ()):
                        start = stem.spelling or key[:at]
                        if may_stand_for(word, spelling := start + ending.text):
                            analysis = Analysis(
                                ending.tag,
                                start + ending.lemma,
                                spelling,
                                frequency=stem.frequency,
                                listed=stem.listed,
                                derived=ending.derived,
                            )
                            found.append(analysis)
        return found

    def after_prefix(self, word: str) -> list[Analysis]:
        """Analyse a word as a prefix and a known word: *supercansado*."""
        if not word.startswith(self.prefixes):
            return []
        return [
            _of_new_word(found.tag, prefix + found.lemma, prefix + found.spelling)
            for prefix in filter(word.startswith, self.prefixes)
            if len(word) - len(prefix) >= _SHORTEST_AFTER_A_PREFIX
            for found in self.analyses(word[len(prefix) :])
        ]

    def new_verbs(self, word: str) -> list[Analysis]:
        """Analyse a word as a form of an unknown verb. The longest ending comes first."""
        key = without_marks(word)
        return [
            _of_new_word(ending.tag, word[:at] + ending.lemma, word[:at] + ending.text)
            for at in range(max(_SHORTEST_NEW_STEM, len(key) - self.longest_ending), len(key))
            for ending in self.verb_endings.get(key[at:], ())
            if may_stand_for(word[at:], ending.text) and ACCENTED.isdisjoint(word[:at])
        ]


def _of_new_word(tag: str, lemma: str, spelling: str) -> Analysis:
    return Analysis(tag, lemma, spelling, frequency=0, listed=False, derived=True)


def without_marks(word: str) -> str:
    """A word with no accents, tildes or the like. It keeps its length."""
    return word if word.isascii() else word.translate(_WITHOUT_MARKS)


def may_stand_for(word: str, spelling: str) -> bool:
    """Whether a word is this spelling, less some of its marks: *canto* may stand for *cantó*.

    The two must have the same letters.
    """
    if word == spelling or word.isascii():
        return True
    return all(one == other or one.isascii() for one, other in zip(word, spelling, strict=True))


def factored(forms: Sequence[Form]) -> Inflection:
    """Split whole forms into the stem that they and their lemmas share, and their endings."""
    texts = [text for form in forms for text in (form.text, form.lemma)]
    stem, last = min(texts), max(texts)
    while not last.startswith(stem):
        stem = stem[:-1]
    at = len(stem)
    return Inflection(stem, tuple(Form(f.text[at:], f.tag, f.lemma[at:], f.derived) for f in forms))


def build(
    inflector: Inflector, counts: Mapping[TaggedWord, int], spell_tag: Callable[[str], str]
) -> Analyser:
    """Build the analyser of a language's own lexemes and of those in a corpus."""
    stems, distinct = _stems_and_paradigms(inflector, counts)
    paradigms = [[Form(f.text, spell_tag(f.tag), f.lemma, f.derived) for f in p] for p in distinct]
    endings: defaultdict[str, dict[int, tuple[Form, ...]]] = defaultdict(dict)
    for number, forms in enumerate(paradigms):
        for key, row in _by_ending(forms).items():
            endings[key][number] = row
    sizes = Counter(stem.paradigm for found in stems.values() for stem in found)
    common = (
        paradigms[at] for at, n in sizes.most_common() if n >= _LEAST_STEMS_OF_A_COMMON_PARADIGM
    )
    return Analyser(
        stems={key: tuple(stems[key]) for key in sorted(stems)},
        endings={key: endings[key] for key in sorted(endings)},
        verb_endings=_by_ending(form for forms in common for form in forms if form.tag[0] in "vV"),
        prefixes=inflector.prefixes,
        longest_ending=max(map(len, endings)),
    )


def _stems_and_paradigms(
    inflector: Inflector, counts: Mapping[TaggedWord, int]
) -> tuple[dict[str, list[_Stem]], list[tuple[Form, ...]]]:
    """Inflect every lexeme, the commonest first, and number the distinct rows of endings."""
    listed = dict.fromkeys(inflector.listed(), 0)
    uses = Counter(listed)
    for word, count in counts.items():
        if lexeme := inflector.lexeme(word):
            uses[lexeme] += count
    numbers: dict[tuple[Form, ...], int] = {}
    stems: defaultdict[str, list[_Stem]] = defaultdict(list)
    for lexeme, count in uses.most_common():
        for stem, endings in inflector.inflections(lexeme):
            key, number = without_marks(stem.lower()), numbers.setdefault(endings, len(numbers))
            spelling = "" if stem == key else stem
            stems[key].append(_Stem(number, count.bit_length(), lexeme in listed, spelling))
    return stems, list(numbers)


def _by_ending(endings: Iterable[Form]) -> dict[str, tuple[Form, ...]]:
    table: defaultdict[str, dict[tuple[str, str], Form]] = defaultdict(dict)
    for ending in endings:
        table[without_marks(ending.text)].setdefault((ending.text, ending.tag), ending)
    return {key: tuple(found.values()) for key, found in table.items()}
