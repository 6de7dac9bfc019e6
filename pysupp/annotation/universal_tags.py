"""A word's UPOS and FEATS, from what its tagset and its language say of it."""

from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from pysupp.core.records import Token
from pysupp.language import Language
from pysupp.language.morphology import UPOS
from pysupp.tagsets import Entry, shapes

UNKNOWN = "X"

_BY_TYPE = {
    ("noun", "proper"): "PROPN", ("noun", "foreign"): UNKNOWN, ("noun", "date"): "NOUN",
    ("verb", "auxiliary"): "AUX", ("verb", "semiauxiliary"): "AUX", ("verb", "modal"): "AUX",
    ("conjunction", "subordinating"): "SCONJ", ("preposition", "subordinating"): "SCONJ",
    ("determiner", "numeral"): "NUM", ("pronoun", "numeral"): "NUM",
}  # fmt: skip
_BY_CATEGORY = {
    "noun": "NOUN", "verb": "VERB", "conjunction": "CCONJ", "adjective": "ADJ", "adverb": "ADV",
    "determiner": "DET", "pronoun": "PRON", "numeral": "NUM", "preposition": "ADP",
    "interjection": "INTJ", "punctuation": "PUNCT", "particle": "PART", "genitive": "PART",
    "currency": "SYM",
}  # fmt: skip
_FEATURES = {
    "gender": {"masculine": "Gender=Masc", "feminine": "Gender=Fem", "neuter": "Gender=Neut"},
    "number": {"singular": "Number=Sing", "plural": "Number=Plur"},
    "case": {
        "nominative": "Case=Nom", "accusative": "Case=Acc", "dative": "Case=Dat",
        "genitive": "Case=Gen",
    },
    "degree": {"comparative": "Degree=Cmp", "superlative": "Degree=Sup"},
    "mood": {
        "indicative": "Mood=Ind VerbForm=Fin", "subjunctive": "Mood=Sub VerbForm=Fin",
        "imperative": "Mood=Imp VerbForm=Fin", "infinitive": "VerbForm=Inf",
        "gerund": "VerbForm=Ger", "participle": "VerbForm=Part",
    },
    "tense": {
        "present": "Tense=Pres", "past": "Tense=Past", "imperfect": "Tense=Imp",
        "future": "Tense=Fut", "conditional": "Mood=Cnd",
    },
    "person": {person: f"Person={person}" for person in "123"},
    "possessor": {person: f"Person={person}" for person in "123"},
    "type": {
        "personal": "PronType=Prs", "reflexive": "PronType=Prs Reflex=Yes",
        "possessive": "Poss=Yes PronType=Prs", "article": "Definite=Def PronType=Art",
        "demonstrative": "PronType=Dem", "indefinite": "PronType=Ind", "relative": "PronType=Rel",
        "interrogative": "PronType=Int", "negative": "Polarity=Neg", "ordinal": "NumType=Ord",
        "participial": "VerbForm=Part",
    },
}  # fmt: skip
"""Where two give one feature, the later holds."""


class UniversalTag(NamedTuple):
    upos: str
    feats: str


@lru_cache(maxsize=1 << 14)
def universal_tag(token: Token, language: Language) -> UniversalTag:
    """A token's own UPOS and FEATS if it has them, and else those that its tag implies."""
    if token.xpos or shapes.is_universal(token.tag):
        return UniversalTag(token.tag.upper(), token.morphology)
    entries = language.tagset.own_entries(token) or shapes.entries(token.tag, token.morphology)
    entry = next((x for x in entries if x.category in _BY_CATEGORY), None)
    if entry is None:
        return UniversalTag(UNKNOWN if token.tag else "", token.morphology)
    listed = language.morphology.own_features(token, entry.category)
    found = of_entry(Entry(entry.category, {**entry.features, **listed}))
    return found._replace(feats=token.morphology or found.feats)


def of_entry(entry: Entry) -> UniversalTag:
    """What a category and its features are in UD."""
    category, features = entry.category, entry.features
    usual = _BY_TYPE.get((category, features.get("type", ""))) or _BY_CATEGORY.get(category)
    upos = features.get(UPOS) or usual or UNKNOWN
    return UniversalTag(upos, _feats(upos, features))


def _feats(upos: str, features: Mapping[str, str]) -> str:
    written = (values.get(features.get(name, ""), "") for name, values in _FEATURES.items())
    found = dict(pair.split("=") for pairs in written for pair in pairs.split())
    if upos in ("NOUN", "PROPN"):
        found.pop("Person", None)
    if upos == "ADP":  # A contraction has the features of its article.
        found = {}
    return "|".join(f"{name}={found[name]}" for name in sorted(found, key=str.lower))
