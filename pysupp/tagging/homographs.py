"""Telling apart two verbs that share their forms, as *ir* and *ser* do in *fueron*.

A lemma is otherwise chosen by the form and the tag alone, and treebanks have few of the rarer verb.
"""

from msgspec.structs import replace

from pysupp.core.records import Token
from pysupp.language.morphology import Homograph, Morphology


def with_homographs_told(tokens: list[Token], morphology: Morphology) -> list[Token]:
    """A sentence's tagged tokens, with the rarer verb wherever its neighbours show it."""
    for homograph in morphology.paradigms.homographs:
        for at, token in enumerate(tokens):
            is_shared = token.form.lower() in homograph.forms
            if is_shared and _is_shown(homograph, tokens, at, morphology):
                tag = homograph.tags[token.tag[:2]] + token.tag[2:]
                tokens[at] = replace(token, lemma=homograph.lemma, tag=tag)
    return tokens


def _is_shown(homograph: Homograph, tokens: list[Token], at: int, morphology: Morphology) -> bool:
    if tokens[at].tag[:2] not in homograph.tags:
        return False
    if at and tokens[at - 1].form.lower() in homograph.after:
        return True
    following = tokens[at + 1 : at + 4]
    if not following or any(token.form.lower() in homograph.unless_then for token in following):
        return False
    mood = morphology.mood_of(following[0].tag)
    return mood in homograph.before_moods or following[0].form.lower() in homograph.before
