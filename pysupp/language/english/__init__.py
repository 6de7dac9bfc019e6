"""What is known of English and cannot be data: how its words are put together."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from msgspec.structs import replace

from pysupp.language.analyser import Analysis, Inflector
from pysupp.language.morphology import Morphology

_ADVERB_ENDINGS = (("ly", ""), ("ily", "y"), ("ly", "le"), ("lly", "ll"), ("ically", "ic"))
"""The ending of an adverb, and that of the adjective which makes it."""

_ENDINGS = {"NNS": "s", "VBZ": "s", "VBD": "ed", "VBN": "ed", "VBG": "ing"}
_ENDINGS |= {"JJR": "er", "JJS": "est"}
_TAKES_ES = re.compile(r"(?:ss|x|zz|ch|sh|[^aeiou]us)e$")
_DOUBLED = re.compile(r"..([bdgkmnprtv])\1$")
_LOST_ITS_E = re.compile(
    r"""(?x: [cuv] | [^z]z | [^s]s | [^gn]g | [ae]ng | [bcdfgkptz]l | [^aeo]at
           | [^aeiou] (?: [aiou][bdkm] | [aiu][nr] | [ou]t | [io]l )
           | ^[^aeiou]*[aiou][^aeiouwxy] )$"""
)


class English(Morphology):
    """English morphology: adverbs in *-ly*, and the lemmas of words that no list has."""

    def inflector(self, folder: Path) -> Inflector | None:
        from pysupp.language.english import inflector

        return inflector.load(folder)

    def further_analyses(
        self, word: str, analyse: Callable[[str], list[Analysis]]
    ) -> Iterator[Analysis]:
        for ending, of_adjective in _ADVERB_ENDINGS if word.endswith("ly") else ():
            if word.endswith(ending):
                for found in analyse(word.removesuffix(ending) + of_adjective):
                    if tag := {"JJ": "RB", "jj": "rb"}.get(found.tag):
                        yield replace(found, tag=tag, lemma=word, spelling=word, derived=True)

    def new_lemma(self, word: str, tag: str) -> str:
        """Take a regular ending off a word, and undo what it did to the spelling."""
        ending = _ENDINGS.get(tag.upper(), "")
        stem = word.removesuffix(ending)
        if stem == word or len(stem) < 2:
            return word
        if ending == "s":
            if word.endswith("ies"):
                return f"{word[:-3]}y"
            return stem[:-1] if _TAKES_ES.search(stem) else stem
        if stem.endswith("i") and ending != "ing":
            return f"{stem[:-1]}y"
        if _DOUBLED.search(stem):
            return stem[:-1]
        return f"{stem}e" if _LOST_ITS_E.search(stem) else stem
