"""The forms of Spanish nouns and adjectives, and the words that are freely made from them."""

import re
from collections.abc import Callable, Iterator

from msgspec import Struct

from pysupp.language.analyser import Form, Inflection, Lexeme, factored
from pysupp.language.spanish.stress import (
    is_stressed_last,
    plurals,
    stress,
    unaccented,
    with_suffix,
)
from pysupp.storage.toml_files import ExactWordList, WordList

AGREEMENTS = (("m", "s", "o"), ("f", "s", "a"), ("m", "p", "os"), ("f", "p", "as"))

_BEFORE_I = {"c": "qu", "g": "gu", "z": "c", "gu": "gü"}
_FINAL_VOWEL = re.compile(r"(gu(?=[ao])|[cgz])?i?[aeo]?$")


class Nouns(Struct, frozen=True, forbid_unknown_fields=True):
    """The lemmas of nouns, by gender. A ``paired`` one has a feminine too: *gato*, *gata*."""

    masculine: WordList = WordList()
    feminine: WordList = WordList()
    paired: WordList = WordList()
    common: WordList = WordList()


class Adjectives(Struct, frozen=True, forbid_unknown_fields=True):
    """Adjectives, by what they show: gender and number, number alone, or neither."""

    gendered: WordList = WordList()
    common: WordList = WordList()
    invariable: WordList = WordList()


class Nominals(Struct, frozen=True, forbid_unknown_fields=True):
    """The contents of ``nominals.toml``. The Spanish file explains each key."""

    prefixes: WordList = WordList()
    names: ExactWordList = ExactWordList()
    nouns: Nouns = Nouns()
    adjectives: Adjectives = Adjectives()

    def lexemes(self) -> Iterator[Lexeme]:
        nouns, adjectives = self.nouns, self.adjectives
        lists = {
            "masculine noun": nouns.masculine | nouns.paired,
            "feminine noun": nouns.feminine,
            "feminine of a noun": nouns.paired,
            "common noun": nouns.common,
            "gendered adjective": adjectives.gendered,
            "common adjective": adjectives.common,
            "invariable adjective": adjectives.invariable,
            "name": self.names,
        }
        return (Lexeme(lemma, kind) for kind, lemmas in lists.items() for lemma in sorted(lemmas))


def feminine(word: str) -> str:
    return f"{word[:-1]}a" if word.endswith(("o", "e")) else with_suffix(word, "a")


def inflections(lexeme: Lexeme) -> list[Inflection]:
    forms = list(KINDS[lexeme.kind](lexeme.lemma))
    derived = [form for form in forms if form.derived]
    if not derived or unaccented(lexeme.lemma[:-2]) == lexeme.lemma[:-2]:
        return [factored(forms)]
    # A suffix takes the accent off the stem: árbol, arbolito.
    return [factored([form for form in forms if not form.derived]), factored(derived)]


def _singular_and_plurals(
    singular: str, tag: str, lemma: str, derived: bool = False
) -> Iterator[Form]:
    """A word in each number. ``tag`` has ``{}`` where the number's letter goes."""
    found = plurals(singular)
    if found == [singular]:
        yield Form(singular, tag.format("n"), lemma, derived)
    else:
        yield Form(singular, tag.format("s"), lemma, derived)
        yield from (Form(plural, tag.format("p"), lemma, derived) for plural in found)


def _before_i(word: str) -> str:
    """The stem that takes a suffix such as *-ito*: *poco* gives *poqu*, and *limpio* *limp*."""
    # The stressed i of *frío* belongs to the stem, so a NUL hides it from the pattern.
    bare = word.replace("í", "i\0") if word.endswith(("ío", "ía")) else unaccented(word)
    return _FINAL_VOWEL.sub(lambda end: _BEFORE_I.get(end[1], ""), bare, 1).replace("\0", "")


def _diminutive_stems(word: str) -> list[str]:
    """A word's diminutives without their last vowel: *gato* gives *gatit* and *gatill*."""
    if len(word) < 3 or (word.endswith(("s", "x")) and not is_stressed_last(word)):
        return []
    stems = [f"{unaccented(word)}c"] if word.endswith(("e", "é", "n", "r")) else [_before_i(word)]
    is_short = stress(word) <= 2 and (is_stressed_last(word) or "ue" in word or "ie" in word)
    if word.endswith("e"):  # tomatito
        stems.append(_before_i(word))
    elif is_short:  # florecita, pueblecito
        stems.append(f"{_before_i(word)}ec")
    return [stem + suffix for stem in stems for suffix in ("it", "ill")]


def _superlative_stem(word: str) -> str:
    """An adjective's superlative without its last vowel: *alto* gives *altísim*."""
    if word.endswith("ble"):
        return f"{unaccented(word[:-3])}bilísim"
    return f"{unaccented(word)}císim" if word.endswith(("n", "or")) else f"{_before_i(word)}ísim"


def _noun(singular: str, gender: str, lemma: str) -> Iterator[Form]:
    tag = f"nc{gender}{{}}000"
    yield from _singular_and_plurals(singular, tag, lemma)
    if gender != "c":
        of_gender = "o" if gender == "m" else "a"
        vowel = singular[-1] if singular[-1] in "oa" else of_gender  # manito, but florecita
        for stem in _diminutive_stems(singular):
            yield from _singular_and_plurals(stem + vowel, tag, stem + vowel, True)


def _adjective(lemma: str, genders: dict[str, str]) -> Iterator[Form]:
    for gender, singular in genders.items():
        yield from _singular_and_plurals(singular, f"aq0{gender}{{}}0", lemma)
    for stem in (*_diminutive_stems(lemma), _superlative_stem(lemma)):
        for gender, number, ending in AGREEMENTS:
            yield Form(stem + ending, f"aq0{gender}{number}0", f"{stem}o", True)


def _participle(lemma: str) -> Iterator[Form]:
    for gender, number, ending in AGREEMENTS:
        yield Form(lemma[:-1] + ending, f"aq0{gender}{number}p", lemma)


KINDS: dict[str, Callable[[str], Iterator[Form]]] = {
    "masculine noun": lambda lemma: _noun(lemma, "m", lemma),
    "feminine noun": lambda lemma: _noun(lemma, "f", lemma),
    "feminine of a noun": lambda lemma: _noun(feminine(lemma), "f", lemma),
    "common noun": lambda lemma: _noun(lemma, "c", lemma),
    "gendered adjective": lambda lemma: _adjective(lemma, {"m": lemma, "f": feminine(lemma)}),
    "common adjective": lambda lemma: _adjective(lemma, {"c": lemma}),
    "participle": _participle,
    "invariable adjective": lambda lemma: iter([Form(lemma, "aq0cn0", lemma)]),
    "name": lambda lemma: iter([Form(lemma, "np00000", lemma)]),
}
"""The forms of a lemma of each kind. As in AnCora, a diminutive or superlative is its own lemma."""
