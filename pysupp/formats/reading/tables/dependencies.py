"""The features and trees of other dependency formats, in the terms of CoNLL-U."""

import re
from collections.abc import Mapping, Sequence
from functools import lru_cache

from msgspec.structs import replace

from pysupp.annotation.universal_tags import UNKNOWN, of_entry
from pysupp.core.records import Token
from pysupp.formats.common.rows import ABSENT, cell, newdoc_line
from pysupp.model.document import Sentence
from pysupp.tagsets import shapes

# The Spanish and Catalan data of the CoNLL shared tasks. 2006 has initials, and 2009 whole words.
_FEATURES = {
    "gen=m": "Gender=Masc",
    "gen=f": "Gender=Fem",
    "num=s": "Number=Sing",
    "num=p": "Number=Plur",
    "(gen|num)=[cn0]": "",
    "per(son)?=1": "Person=1",
    "per(son)?=2": "Person=2",
    "per(son)?=3": "Person=3",
    "mod=i|mood=indicative": "Mood=Ind",
    "mod=s|mood=subjunctive": "Mood=Sub",
    "mod=m|mood=imperative": "Mood=Imp",
    "mod=n|mood=infinitive": "VerbForm=Inf",
    "mod=g|mood=gerund": "VerbForm=Ger",
    "mod=p|mood=(past)?participle|posfunction=participle": "VerbForm=Part",
    "(tmp|ten)=p|tense=present": "Tense=Pres",
    "(tmp|ten)=i|tense=imperfect": "Tense=Imp",
    "(tmp|ten)=s|tense=past": "Tense=Past",
    "(tmp|ten)=f|tense=future": "Tense=Fut",
    "(tmp|ten)=c|mod=c|tense=conditional": "Mood=Cnd",
    "cas=n|case=nominative": "Case=Nom",
    "cas=a|case=accusative": "Case=Acc",
    "cas=d|case=dative": "Case=Dat",
    "cas=o|case=oblique": "Case=Obl",
    "contracted=yes": "AdpType=Preppron",
}
SHARED_TASK_FEATURE = re.compile(r"(?:^|\|)(gen|num|per|mod|postype|punct)=[a-z0-3]+(?:\||$)")

_RELATION = re.compile(
    r"""(acl|advcl|advmod|amod|appos|aux|case|cc|ccomp|clf|compound|conj|cop|csubj|dep|det|discourse
    |dislocated|expl|fixed|flat|goeswith|iobj|list|mark|nmod|nsubj|nummod|obj|obl|orphan|parataxis
    |punct|reparandum|root|vocative|xcomp)(:[a-z]+)?""",
    re.X,
)


def with_universal_features(token: Token) -> Token:
    if not SHARED_TASK_FEATURE.search(token.morphology):
        return token
    return replace(token, morphology=_universal_features(token.morphology))


@lru_cache(maxsize=4096)
def _universal_features(written: str) -> str:
    """Turn ``gen=f|num=p`` into ``Gender=Fem|Number=Plur``.

    A later value replaces an earlier one. A feature that UD lacks only gets UD's capitals.
    """
    features = {}
    for pair in written.split("|"):
        known = (new for old, new in _FEATURES.items() if re.fullmatch(old, pair))
        name, _, value = next(known, pair.title()).partition("=")
        if value:
            features[name] = value
    return "|".join(f"{name}={features[name]}" for name in sorted(features, key=str.lower))


def conllu_lines(sentence: Sentence, rows: Sequence[Mapping[str, str]]) -> tuple[str, ...]:
    """The sentence in CoNLL-U, if its rows hold a whole tree, so that writing it keeps that."""
    places = {row.get("id"): str(place) for place, row in enumerate(rows, 1)}
    if "0" in places or None in places:  # Tools that count from 0 mark the root in other ways.
        return ()
    places["0"] = "0"
    heads = [places.get(row.get("head")) for row in rows]
    if not all(heads):
        return ()
    lines = newdoc_line(sentence).splitlines()
    for place, (token, row, head) in enumerate(zip(sentence.tokens, rows, heads, strict=True), 1):
        written = cell(row.get("deprel"))
        relation = written if _RELATION.fullmatch(written) else "dep"
        if head == "0":
            relation = "root"
        misc = ABSENT if written.lower() in (relation, ABSENT) else f"Deprel={written}"
        upos, xpos = _upos_and_xpos(token)
        columns = (token.form, token.lemma, upos, xpos, token.morphology, head, relation, "", misc)
        lines.append("\t".join([str(place), *(" ".join((x or ABSENT).split()) for x in columns)]))
    return tuple(lines)


def _upos_and_xpos(token: Token) -> tuple[str, str]:
    if token.xpos or not token.tag or shapes.is_universal(token.tag):
        return token.tag, token.xpos
    entries = shapes.entries(token.tag, token.morphology)
    known = (upos for upos, _ in map(of_entry, entries) if upos != UNKNOWN)
    return next(known, UNKNOWN), token.tag
