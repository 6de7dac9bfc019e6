"""What is known of Spanish and cannot be data: how its words are put together."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path

from msgspec.structs import replace

from pysupp.language.analyser import ACCENTED, Analysis, Inflector
from pysupp.language.morphology import Morphology
from pysupp.language.spanish import enclitics
from pysupp.language.spanish.enclitics import CLITICS, LONGEST_CLITICS
from pysupp.language.spanish.stress import plurals, singular, stressed_at, unaccented

_DIPHTHONG = re.compile(r"(?:(?<![gq])ue|ie)(?=[^aeiouáéíóú]+$)")
_HOST_END = re.compile(r"(?:[aeií]r|ndo|[aeií]d)$")
_HOST_ENDINGS = {"infinitive": "r", "gerund": "ndo", "imperative": ""}
_MOODS = {"n": "infinitive", "g": "gerund", "m": "imperative"}
_NUMBER = re.compile(r"(?:\d{1,3}(?:[._]\d{3})+|\d+)(?:,\d+)?")
_NOMINAL = re.compile(r"(?P<category>nc|a..)(?P<gender>.)(?P<number>.)")
_FEMININE_OF_A_CONSONANT = re.compile(r"(?:[dst]or|(?<!r)es|on)a$")  # roedora, danesa, mirona
_AS_FIGURES = str.maketrans(",", ".", "._")


class Spanish(Morphology):
    """Spanish morphology: adverbs in *-mente*, attached pronouns, gender, number and figures."""

    clitic_endings = ("se", "te", "os", "me", "la", "le", "lo", "las", "les")

    def inflector(self, folder: Path) -> Inflector | None:
        from pysupp.language.spanish import inflector

        return inflector.load(self, folder)

    def further_analyses(
        self, word: str, analyse: Callable[[str], list[Analysis]]
    ) -> Iterator[Analysis]:
        if word.endswith("mente"):
            for adjective in analyse(word.removesuffix("mente")):
                if adjective.tag.lower().startswith(("aq0fs", "aq0cs")):
                    adverb = f"{adjective.spelling}mente"
                    tag = "rg" if adjective.tag.islower() else "RG"
                    yield replace(adjective, tag=tag, lemma=adverb, spelling=adverb, derived=True)
        if word.endswith(self.clitic_endings):
            yield from enclitics.analyses(word, analyse)

    def new_lemma(self, word: str, tag: str) -> str:
        if not (found := _NOMINAL.match(tag.lower())):
            return word
        lemma = singular(word) if found["number"] == "p" else word
        is_feminine_adjective = found["gender"] == "f" and found["category"] != "nc"
        if not (is_feminine_adjective and lemma.endswith("a")):
            return lemma
        if _FEMININE_OF_A_CONSONANT.search(lemma) and ACCENTED.isdisjoint(lemma):
            return stressed_at(lemma[:-1], len(lemma) - 3)
        return f"{lemma[:-1]}o"

    def hosts(self, word: str) -> Iterator[tuple[str, tuple[str, ...]]]:
        for at in range(max(2, len(word) - LONGEST_CLITICS), len(word) - 1):
            host, clitics = word[:at], CLITICS.get(word[at:])
            if clitics is None or word.startswith("mos", at - 1):  # The os of lavémoslo is none.
                continue
            bare = host if host.endswith(("eír", "oír", "oíd")) else unaccented(host)
            if host.endswith("mo") and clitics[0] in ("nos", "se"):  # vámonos, démoselo
                yield f"{bare}s", clitics
            elif clitics[0] == "os" and bare.endswith(("a", "e", "i")):  # sentaos
                yield f"{bare}d", clitics
            elif _HOST_END.search(bare) or bare != host or bare in self.short_hosts:
                yield bare, clitics

    def clitics(self, word: str, mood: str) -> tuple[str, ...]:
        if (ending := _HOST_ENDINGS.get(mood)) is None:
            return ()
        return next((found for host, found in self.hosts(word) if host.endswith(ending)), ())

    def mood_of(self, tag: str) -> str:
        return _MOODS.get(tag[2:3].lower(), "") if tag[:1] in ("v", "V") else ""

    def weak_stem(self, stem: str) -> str:
        """Undo a stem's diphthong: *duerm* gives *dorm*."""
        if "ue" not in stem and "ie" not in stem:
            return stem
        return _DIPHTHONG.sub(lambda found: "o" if found[0] == "ue" else "e", stem)

    def number_lemma(self, word: str) -> str:
        """Write a number in plain figures: *1.250,50* gives 1250.50."""
        return word.translate(_AS_FIGURES) if _NUMBER.fullmatch(word) else word

    def plural(self, noun: str) -> str:
        return plurals(noun)[0]
