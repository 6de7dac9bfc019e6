"""Conversation made from news: a clause in another person, as a question, or as an order.

*... y ha comprado dos barcos en Vigo, ...* gives *¿Has comprado dos barcos?* or *Cómpralos.*
The sense may be lost, which does not matter to a tagger.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from typing import NamedTuple

from pysupp.language.analyser import Draw, TaggedWord, one_of
from pysupp.language.spanish.enclitics import attached

Words = list[TaggedWord]

_FINITE = re.compile(r"v.i.3")
_PREVERBAL = re.compile(r"rn|p0|pp3..[ad]|pp[12]c[sp]000")
_ENDS_A_CLAUSE = re.compile(r"f|cs|pr|p0|v.[ism]")
_ENDS_A_PHRASE = re.compile(r"n|aq|w|v.[np]")
_IN_A_NOUN_PHRASE = re.compile(r"n|a|d|sp|cc|z")
_LONGEST_PREDICATE = 8

# How often each change is made, where it can be.
_HOMOGRAPH, _OTHER_VERB, _PRONOUNS, _TWO_PRONOUNS = 0.2, 0.25, 0.3, 0.3
_ORDER, _NEGATIVE_ORDER, _EXCLAIMED_ORDER = 0.35, 0.15, 0.25
_VOSEO, _VOSEO_IN_AN_ORDER = 0.2, 0.15
_WHICH_QUESTION, _QUESTION_TO_YOU, _OTHER_QUESTION, _SUBJECT_IN_A_QUESTION = 0.25, 0.55, 0.15, 0.15
_ADVERB, _NEGATION, _SUBJECT, _EXCLAIMED = 0.2, 0.1, 0.2, 0.05
_HEADING, _EXCLAIMED_HEADING, _HEADING_WITH_A_STOP = 0.03, 0.15, 0.25

# How often each person and tense is drawn.
_PERSONS = list(Counter({"1s": 5, "2s": 4, "3s": 2, "1p": 2, "2p": 1, "3p": 1}).elements())
_PERSONS_OF_ORDERS = list(Counter({"2s": 7, "3s": 2, "1p": 1, "2p": 1, "3p": 1}).elements())
_TENSES = list(Counter({"p": 7, "s": 3, "i": 1, "f": 1, "c": 1}).elements())
_SUBJECTS = {
    "1s": [("yo", "pp1csn00", "yo")],
    "2s": [("tú", "pp2csn00", "tú")],
    "3s": [("él", "pp3ms000", "él"), ("ella", "pp3fs000", "él"), ("usted", "pp2cs00p", "tú")],
    "1p": [("nosotros", "pp1mp000", "yo"), ("nosotras", "pp1fp000", "yo")],
    "2p": [("vosotros", "pp2mp000", "tú"), ("vosotras", "pp2fp000", "tú")],
    "3p": [("ellos", "pp3mp000", "él"), ("ellas", "pp3fp000", "él"), ("ustedes", "pp2cp00p", "tú")],
}
_VOS = TaggedWord("vos", "pp2cs000", "tú")
_REFLEXIVES = {
    "1s": TaggedWord("me", "p010s000", "yo"),
    "2s": TaggedWord("te", "p020s000", "tú"),
    "3s": TaggedWord("se", "p0300000", "él"),
    "1p": TaggedWord("nos", "p010p000", "yo"),
    "2p": TaggedWord("os", "pp2cp000", "tú"),
    "3p": TaggedWord("se", "p0300000", "él"),
}
_DATIVES = [("me", "pp1cs000", "yo"), ("nos", "pp1cp000", "yo"), ("le", "pp3csd00", "él")]
_ACCUSATIVES = {
    "ms": TaggedWord("lo", "pp3msa00", "él"),
    "fs": TaggedWord("la", "pp3fsa00", "él"),
    "mp": TaggedWord("los", "pp3mpa00", "él"),
    "fp": TaggedWord("las", "pp3fpa00", "él"),
}
_ASKING = [
    *([], [], [], [], [("cómo", "pt000000", "cómo")], [("dónde", "pt000000", "dónde")]),
    *([("cuándo", "pt000000", "cuándo")], [("qué", "pt0cs000", "qué")]),
    [("por", "sps00", "por"), ("qué", "pt0cs000", "qué")],
]
_ADVERBS = ["hoy", "ya", "siempre", "nunca", "mañana", "ahora", "también", "todavía", "aquí"]
_NOT = TaggedWord("no", "rn", "no")
_WHICH, _WHAT_A = TaggedWord("qué", "dt0cn0", "qué"), TaggedWord("qué", "de0cn0", "qué")
_STOP = TaggedWord(".", "fp", ".")
_IMPERSONAL_SE = "p0000000"


class _Clause(NamedTuple):
    """A verb, the pronouns and negation before it, and some of what follows it."""

    before: Words
    verb: TaggedWord
    after: Words


class Rephraser:
    """Makes new sentences from the clauses of old ones, at random."""

    def __init__(
        self,
        conjugated: Callable[[str, str], list[str]],
        verbs: Sequence[str],
        stative: Collection[str],
    ) -> None:
        """``conjugated`` gives the forms that a lemma has with a tag, the usual one first."""
        self._conjugated, self._stative = conjugated, stative
        self._actions = [verb for verb in verbs if verb not in stative]

    def rephrased(
        self, sentence: Sequence[TaggedWord], homographs: Sequence[TaggedWord], draw: Draw
    ) -> Iterator[Words]:
        """Rephrase a sentence. Its labels, and its first word unless a name, are in lower case."""
        for at, word in enumerate(sentence):
            if _FINITE.match(word.label):
                other = one_of(homographs, draw) if homographs and draw() < _HOMOGRAPH else None
                clause = _clause_at(sentence, at, draw)
                if not _is_impersonal(clause) and (made := self._recast(clause, other, draw)):
                    yield made
            elif word.label.startswith("nc") and draw() < _HEADING:
                yield _heading(sentence, at, draw)

    def _recast(self, clause: _Clause, homograph: TaggedWord | None, draw: Draw) -> Words:
        """Give a clause a new verb, mood, tense or person. If that fails, return no words."""
        before, verb, after = clause
        if verb.lemma in self._stative:
            tense, person = one_of(_TENSES, draw), one_of(_PERSONS, draw)
            return self._indicative(clause, tense, person, draw) if after else []
        if draw() < _OTHER_VERB:  # The verbs of daily life are not those of news.
            verb = verb._replace(lemma=one_of(self._actions, draw))
        if not before and draw() < _PRONOUNS:
            before, after = _with_pronouns(after, draw)
        if homograph:
            verb, tag = homograph, homograph.label
            mood, tense, person = tag[2], tag[3], tag[4:6]
        elif draw() < _ORDER:
            mood, tense, person = "m", "0", one_of(_PERSONS_OF_ORDERS, draw)
        else:
            mood, tense, person = "i", one_of(_TENSES, draw), one_of(_PERSONS, draw)
        if mood == "m":
            return self._order(_Clause(before, verb, after), person, draw)
        return self._indicative(_Clause(before, verb, after), tense, person, draw)

    def _indicative(self, clause: _Clause, tense: str, person: str, draw: Draw) -> Words:
        """A clause in this tense and person, as a question or as a statement."""
        before, verb, after = clause
        if _is_auxiliary(verb) and tense == "s":  # Nobody says *hube comprado*.
            tense = "p"
        tag = f"{verb.label[:3]}{tense}{person}0"
        forms = self._conjugated(verb.lemma or "", tag)
        if not forms or _would_disagree(clause, person):
            return []
        if person == "2s" and len(forms) > 1 and draw() < _VOSEO:
            form, subject = forms[1], _VOS
        else:
            form, subject = forms[0], TaggedWord(*one_of(_SUBJECTS[person], draw))
        clause = _Clause(_reflexive(before, person), TaggedWord(form, tag, verb.lemma), after)
        # Where the first person is spelt as the third, prose mostly means the third.
        like_third = person == "1s" and forms == self._conjugated(verb.lemma or "", f"{tag[:4]}3s0")
        if question := _question(clause, subject, person, like_third, draw):
            return question
        # With nothing before it, a third person in the present could as well be an order.
        like_order = tag == "vmip3s0" and not before and verb.lemma not in self._stative
        return _statement(clause, subject, like_third or like_order, draw)

    def _order(self, clause: _Clause, person: str, draw: Draw) -> Words:
        before, verb, after = clause
        pronouns = [word for word in _reflexive(before, person) if word.label != _NOT.label]
        is_negative = len(pronouns) < len(before) or draw() < _NEGATIVE_ORDER
        tag = f"vmsp{person}0" if is_negative else f"vmm0{person}0"
        forms = self._conjugated(verb.lemma or "", tag)
        if not forms:
            return []
        form = forms[-1] if draw() < _VOSEO_IN_AN_ORDER else forms[0]
        if pronouns and not is_negative:
            form = attached(form, tag, tuple(word.form.lower() for word in pronouns))
        opening = [_NOT, *pronouns] if is_negative else []
        words = [*opening, TaggedWord(form, tag, verb.lemma), *after]
        return _exclaimed(words) if draw() < _EXCLAIMED_ORDER else [*words, _STOP]


def _clause_at(sentence: Sequence[TaggedWord], verb: int, draw: Draw) -> _Clause:
    start = verb
    while start and _PREVERBAL.match(sentence[start - 1].label):
        start -= 1
    return _Clause(list(sentence[start:verb]), sentence[verb], _predicate(sentence, verb, draw))


def _is_impersonal(clause: _Clause) -> bool:
    return clause.verb.form == "hay" or any(word.label == _IMPERSONAL_SE for word in clause.before)


def _is_auxiliary(verb: TaggedWord) -> bool:
    return verb.label[1] == "a"


def _would_disagree(clause: _Clause, person: str) -> bool:
    """Whether this person's number clashes with an adjective or participle: *somos alto*."""
    _, verb, after = clause
    agrees = bool(after) and after[0].label.startswith(("a", "vmp")) and not _is_auxiliary(verb)
    return agrees and person[1] != verb.label[5]


def _question(
    clause: _Clause, subject: TaggedWord, person: str, needs_subject: bool, draw: Draw
) -> Words:
    """A clause as a question, now and then, or else no words."""
    before, verb, after = clause
    noun = next((at for at in (1, 2) if _is_object(after[at - 1 : at + 1])), None)
    if noun and not needs_subject and draw() < _WHICH_QUESTION:  # ¿Qué barcos has comprado?
        return _asked([_WHICH, after[noun], *before, verb, *after[: noun - 1]])
    if draw() >= (_QUESTION_TO_YOU if person[0] == "2" else _OTHER_QUESTION):
        return []
    opening = [TaggedWord(*word) for word in one_of(_ASKING, draw)]
    if needs_subject or (not opening and draw() < _SUBJECT_IN_A_QUESTION):
        opening.append(subject)
    return _asked([*opening, *before, verb, *after])


def _statement(clause: _Clause, subject: TaggedWord, needs_subject: bool, draw: Draw) -> Words:
    opening = []
    if draw() < _ADVERB:
        adverb = one_of(_ADVERBS, draw)
        opening.append(TaggedWord(adverb, "rg", adverb))
    if not clause.before and draw() < _NEGATION:
        opening.append(_NOT)
    if needs_subject or draw() < _SUBJECT:
        opening.insert(0, subject)
    words = [*opening, *clause.before, clause.verb, *clause.after]
    return _exclaimed(words) if draw() < _EXCLAIMED else [*words, _STOP]


def _predicate(sentence: Sequence[TaggedWord], verb: int, draw: Draw) -> Words:
    """What follows a verb, up to the end of one of its phrases."""
    ends = []
    for at in range(verb + 1, min(verb + 1 + _LONGEST_PREDICATE, len(sentence))):
        if _ENDS_A_CLAUSE.match(sentence[at].label):
            break
        if _ENDS_A_PHRASE.match(sentence[at].label):
            ends.append(at + 1)
    return list(sentence[verb + 1 : one_of(ends, draw)]) if ends else []


def _with_pronouns(after: Words, draw: Draw) -> tuple[Words, Words]:
    """Pronouns to stand before a verb, and what is then left to follow it."""
    dative = TaggedWord(*one_of(_DATIVES, draw))
    if len(after) < 2 or after[0].label[0] != "d" or after[1].label[2:4] not in _ACCUSATIVES:
        return [dative], after
    accusative = _ACCUSATIVES[after[1].label[2:4]]
    rest = after[2:] if len(after) > 2 and after[2].label[0] in "sr" else []
    if dative.form != "le" and draw() < _TWO_PRONOUNS:
        return [dative, accusative], rest
    return [accusative], rest


def _heading(sentence: Sequence[TaggedWord], noun: int, draw: Draw) -> Words:
    """A noun and what follows it, lest every short sentence be taken to start with a verb."""
    phrase = [sentence[noun]]
    for word in _predicate(sentence, noun, draw):
        if not _IN_A_NOUN_PHRASE.match(word.label) or (word.label[0] == "d" and len(phrase) == 1):
            break
        phrase.append(word)
    while not _ENDS_A_PHRASE.match(phrase[-1].label):
        phrase.pop()
    if draw() < _EXCLAIMED_HEADING:
        return _exclaimed([_WHAT_A, *phrase])
    return [*phrase, _STOP] if draw() < _HEADING_WITH_A_STOP else phrase


def _is_object(words: Words) -> bool:
    return len(words) == 2 and words[0].label[0] == "d" and words[1].label.startswith("nc")


def _reflexive(words: Words, person: str) -> Words:
    """Put each reflexive pronoun in this person."""
    return [_REFLEXIVES[person] if word.label.startswith("p0") else word for word in words]


def _asked(words: Words) -> Words:
    return [TaggedWord("¿", "fia", "¿"), *words, TaggedWord("?", "fit", "?")]


def _exclaimed(words: Words) -> Words:
    return [TaggedWord("¡", "faa", "¡"), *words, TaggedWord("!", "fat", "!")]
