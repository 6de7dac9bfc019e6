"""All the forms of a Spanish verb, from the endings of ``morphology.toml`` and ``verbs.toml``."""

import re
from collections import defaultdict
from functools import cache

from msgspec import Struct

from pysupp.language.analyser import Form, Inflection, factored
from pysupp.language.morphology import NO_FORM, Paradigms
from pysupp.language.spanish.declension import AGREEMENTS
from pysupp.language.spanish.stress import stressed_at, unaccented, with_prefix
from pysupp.storage.toml_files import WordList

PERSONS = ("1s", "2s", "3s", "1p", "2p", "3p")
PARTICIPLE = "vmp00sm"

_INFINITIVE = re.compile(r"[a-zñü]*(?:[aei]|(?<=[aeo])í)r")
_UNSTRESSED_ENDING = re.compile(r"[aeo][ns]?")
_RAISING_ENDING = re.compile(r"[aá]|i[eéó]")
_TAIL = 4  # No rule of spelling looks further back from the end of an infinitive.

Table = dict[str, list[str]]
"""The forms that have each tag, the usual one first."""


class StemChange(Struct, frozen=True, eq=False, forbid_unknown_fields=True):
    """Verbs whose stem changes its last ``vowel``: *sentir*, stressed *siento*, raised *sintió*."""

    vowel: str
    stressed: str
    verbs: WordList
    raised: str = ""

    def __post_init__(self) -> None:
        for verb in sorted(self.verbs):
            if self.vowel not in verb[:-2]:
                raise ValueError(f"'{verb}' has no {self.vowel} in its stem")


class Irregular(Struct, frozen=True, forbid_unknown_fields=True):
    """The forms of an irregular verb that no rule gives."""

    type: str = "m"
    prefixes: WordList = WordList()
    present: str = ""
    imperfect: str = ""
    preterite: str = ""
    subjunctive: str = ""
    future: str = ""
    imperative: str = ""
    exhortative: str = ""
    gerund: str = ""
    participle: str = ""

    def __post_init__(self) -> None:
        for row in (self.present, self.imperfect, self.preterite, self.subjunctive):
            if row and len(row.split()) != len(PERSONS):
                raise ValueError(f"'{row}' should be {len(PERSONS)} forms")


class Verbs(Struct, frozen=True, forbid_unknown_fields=True):
    """The contents of ``verbs.toml``. The Spanish file explains each key."""

    regular: WordList = WordList()
    stative: WordList = WordList()
    prefixes: WordList = WordList()
    spelling: dict[str, list[tuple[str, str]]] = {}
    changes: list[StemChange] = []
    irregular: dict[str, Irregular] = {}
    participles: dict[str, str] = {}

    def __post_init__(self) -> None:
        roots = (name.lstrip("-") for name in self.irregular)
        for verb in sorted(self.regular.union(roots, *(change.verbs for change in self.changes))):
            if not is_infinitive(verb):
                raise ValueError(f"'{verb}' is no infinitive")
        for pattern, _ in (rule for rules in self.spelling.values() for rule in rules):
            try:
                re.compile(pattern)
            except re.error as error:
                raise ValueError(f"'{pattern}' is no pattern: {error.msg}") from None


def is_infinitive(word: str) -> bool:
    return bool(_INFINITIVE.fullmatch(word))


class Conjugator:
    """Conjugates any infinitive, as a regular verb unless ``verbs.toml`` says otherwise."""

    def __init__(self, verbs: Verbs, paradigms: Paradigms) -> None:
        self.verbs = verbs
        self._endings: defaultdict[str, Table] = defaultdict(dict)
        for ending, conjugation, tag in paradigms.rows(paradigms.endings):
            self._endings[conjugation].setdefault(tag, []).append(ending)
        self._spelling: defaultdict[str, list[tuple[re.Pattern[str], str]]] = defaultdict(list)
        for conjugations, rules in verbs.spelling.items():
            for conjugation in conjugations.split():
                self._spelling[conjugation] += [(re.compile(old), new) for old, new in rules]
        self._changes = {
            prefix + verb: change
            for prefix in (*sorted(verbs.prefixes), "")
            for change in verbs.changes
            for verb in change.verbs
            if prefix + verb not in verbs.regular
        }
        self._irregular: dict[str, tuple[str, str, Irregular]] = {}
        for name, verb in verbs.irregular.items():
            root, prefixes = name.lstrip("-"), sorted(verb.prefixes)
            if not name.startswith("-"):  # A root such as -ducir is no verb by itself.
                prefixes.append("")
            self._irregular |= {prefix + root: (prefix, root, verb) for prefix in prefixes}
        self._of_tail = cache(self._inflect_tail)

    def listed(self) -> list[str]:
        changing = (change.verbs for change in self.verbs.changes)
        return sorted(self.verbs.regular.union(self._irregular, *changing))

    def inflection(self, lemma: str) -> Inflection:
        if lemma in self._irregular:
            table = self._irregular_table(*self._irregular[lemma])
            return _inflection(lemma, table, lemma in self.verbs.stative)
        # Verbs that end alike go alike, so only the tail is conjugated, and each tail only once.
        change, is_stative = self._changes.get(lemma), lemma in self.verbs.stative
        starts = [len(lemma) - _TAIL, lemma.rfind(change.vowel, 0, -2) if change else len(lemma)]
        starts += [len(lemma) - len(end) for end in self.verbs.participles if lemma.endswith(end)]
        at = max(min(starts), 0)
        stem, endings = self._of_tail(lemma[at:], change, is_stative)
        return Inflection(lemma[:at] + stem, endings)

    def _inflect_tail(self, tail: str, change: StemChange | None, is_stative: bool) -> Inflection:
        table = self._regular_table(tail, change)
        for end, participles in self.verbs.participles.items():
            if tail.endswith(end):
                table[PARTICIPLE] = [tail.removesuffix(end) + x for x in participles.split("/")]
                break
        return _inflection(tail, table, is_stative)

    def _regular_table(self, lemma: str, change: StemChange | None = None) -> Table:
        stem, conjugation = lemma[:-2], unaccented(lemma[-2:])
        table = {
            tag: [self._spelt(_changed(stem, x, change), x, conjugation) for x in endings]
            for tag, endings in self._endings[conjugation].items()
        }
        return table | {"vmn0000": [lemma]}

    def _spelt(self, stem: str, ending: str, conjugation: str) -> str:
        """Join a stem and an ending by the rules of spelling: *busc* and *é* give *busqué*."""
        word = f"{stem}+{ending}"
        for pattern, replacement in self._spelling[conjugation]:
            word = pattern.sub(replacement, word)
        return word.replace("+", "")

    def _irregular_table(self, prefix: str, root: str, verb: Irregular) -> Table:
        table = self._regular_table(root)
        rows = {"vmip": verb.present, "vmii": verb.imperfect, "vmis": verb.preterite}
        for tense, row in rows.items():
            table |= _row(tense, row)
        if verb.present:
            table |= self._tenses_on_stem("vmsp", table["vmip1s0"][0][:-1], 0)
            table["vmm02s0"] = [table["vmip3s0"][0], *table["vmm02s0"][1:]]
        if verb.preterite:  # tuvie-ron gives tuvie-ra, as com-ie-ron gives com-ie-ra.
            table |= self._tenses_on_stem(
                "vms[if]", table["vmis3p0"][0].removesuffix("ron"), len("ie")
            )
        if verb.future:
            table |= self._tenses_on_stem("vmi[fc]", verb.future, len("er"))
        table |= _row("vmsp", verb.subjunctive)
        table |= {f"vmm0{person}0": table[f"vmsp{person}0"] for person in ("3s", "1p", "3p")}
        single = {"vmm02s0": verb.imperative, "vmm01p0": verb.exhortative}
        single |= {"vmg0000": verb.gerund, PARTICIPLE: verb.participle}
        table |= {tag: forms.split("/") for tag, forms in single.items() if forms}
        return {
            f"v{verb.type}{tag[2:]}": [with_prefix(prefix, form) for form in forms]
            for tag, forms in table.items()
            if verb.imperative != NO_FORM or not tag.startswith("vmm")
        }

    def _tenses_on_stem(self, tenses: str, stem: str, cut: int) -> Table:
        """Put the endings of *-er* on an irregular stem, less the ``cut`` letters that it has.

        *Tendr* and *-eré*, less two letters, give *tendré*. ``tenses`` is a pattern of tags.
        """

        def joined(ending: str) -> str:
            word = stem + ending[cut:]
            return word if ending[:cut].isascii() else stressed_at(word, len(stem) - 1)

        rows = self._endings["er"].items()
        return {tag: list(map(joined, endings)) for tag, endings in rows if re.match(tenses, tag)}


def _changed(stem: str, ending: str, change: StemChange | None) -> str:
    """A stem with the vowel that it has before this ending."""
    if change is None:
        return stem
    if _UNSTRESSED_ENDING.fullmatch(ending):
        vowel = change.stressed
    else:
        vowel = change.raised if change.raised and _RAISING_ENDING.match(ending) else change.vowel
    before, _, after = stem.rpartition(change.vowel)
    return before + vowel + after


def _row(tense: str, row: str) -> Table:
    cells = zip(PERSONS, row.split(), strict=False)
    return {f"{tense}{person}0": forms.split("/") for person, forms in cells}


def _inflection(lemma: str, table: Table, is_stative: bool) -> Inflection:
    """Factor a verb's table, with its participle in every agreement, as a verb and an adjective."""
    forms = []
    for tag, texts in table.items():
        if tag != PARTICIPLE:  # Sido and habido have other tags, and do not agree.
            is_rare = tag[2:4] == "sf" or (is_stative and tag[2] == "m")
            forms += [Form(text, tag, lemma, is_rare) for text in texts]
        else:
            for text in texts:
                for gender, number, ending in AGREEMENTS:
                    forms.append(Form(text[:-1] + ending, f"vmp00{number}{gender}", lemma))
                    forms.append(Form(text[:-1] + ending, f"aq0{gender}{number}p", text))
    return factored(forms)
