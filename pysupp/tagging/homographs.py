"""Telling apart two verbs that share their forms, as *ir* and *ser* do in *fueron*.

A lemma is otherwise chosen by the form and the tag alone, and treebanks have few of the rarer verb.
"""

from collections.abc import Sequence

from msgspec.structs import replace

from pysupp.core.records import Token
from pysupp.language.morphology import Morphology
from pysupp.language.word_rules import REACH, Homograph, neighbours


def told_apart(tokens: Sequence[Token], at: int, morphology: Morphology) -> Token:
    """One of a sentence's tagged tokens, as the rarer verb if its neighbours show that."""
    token = tokens[at]
    for homograph in morphology.paradigms.homographs:
        if token.form.lower() not in homograph.forms:
            continue
        for old, new in homograph.tags.items():
            if token.tag.startswith(old) and _is_shown(homograph, tokens, at, morphology):
                return replace(token, lemma=homograph.lemma, tag=new + token.tag.removeprefix(old))
    return token


def _is_shown(
    homograph: Homograph, tokens: Sequence[Token], at: int, morphology: Morphology
) -> bool:
    before, after = tokens[max(at - 1, 0) : at], tokens[at + 1 : at + 1 + REACH]
    previous, following = (neighbours((x.form, x.tag) for x in side) for side in (before, after))
    if after and morphology.mood_of(after[0].tag) in homograph.before_moods:
        return not homograph.is_exception(following)
    return homograph.holds(previous, following)
