"""Pronouns that are written as part of their verb: *dámelo*, *sentaos*, *vámonos*."""

import re
from collections.abc import Callable
from itertools import chain, product

from msgspec.structs import replace

from pysupp.language.analyser import Analysis, may_stand_for, without_marks
from pysupp.language.spanish.stress import stress, stressed_at

_ORDER = (["se"], ["te", "os"], ["me", "nos"], ["la", "le", "lo", "las", "les", "los"])
_ROWS = [tuple(filter(None, row)) for row in product(*(["", *place] for place in _ORDER))]
LONGEST_CLITICS = len("senoslas")
CLITICS = {"".join(row): row for row in _ROWS if row}
"""Each run of pronouns that a verb may take, and the pronouns."""

# The tags of the verbs that may take each pronoun as their first, and *se* as their only one.
_HOSTS = {"te": re.compile("(?i)v.[ng]|v.m0(2s|1p)"), "os": re.compile("(?i)v.[ng]|v.m0[12]p")}
_HOST_OF_SE_ALONE = re.compile("(?i)v.[ng]|v.m03")
_ANY_HOST = re.compile("(?i)v.[ngm]")
_LITERARY_HOST = re.compile("(?i)v.i[pis][13]")
_OLD_SPELLINGS = {"dio": "dió", "vio": "vió"}


def attached(verb: str, tag: str, clitics: tuple[str, ...]) -> str:
    """A verb with its pronouns, and with the accent that it then needs."""
    host, person = verb, tag[2:6].lower()
    if person == "m01p" and clitics[0] in ("nos", "se"):
        host = verb.removesuffix("s")
    elif person == "m02p" and clitics[0] == "os" and verb != "id":
        host = verb.removesuffix("d")
    return stressed_at(host + "".join(clitics), stress(verb))


def analyses(word: str, analyse: Callable[[str], list[Analysis]]) -> list[Analysis]:
    """Each way to read a word as a verb that ``analyse`` knows and its pronouns.

    Only old or literary prose attaches them to an indicative, so that is the last resort.
    """
    key, usual, literary = without_marks(word), [], []
    for at in range(max(2, len(key) - LONGEST_CLITICS), len(key) - 1):
        if clitics := CLITICS.get(key[at:]):
            hosts = _HOST_OF_SE_ALONE if clitics == ("se",) else _HOSTS.get(clitics[0], _ANY_HOST)
            for verb in chain.from_iterable(map(analyse, _verb_spellings(key[:at], clitics))):
                if hosts.match(verb.tag) and (spelling := _spelling(word, verb, clitics)):
                    usual.append(replace(verb, spelling=spelling, clitics=clitics))
                elif _is_literary(word, verb, clitics):
                    literary.append(replace(verb, spelling=word, clitics=clitics))
    return usual or literary


def _verb_spellings(host: str, clitics: tuple[str, ...]) -> list[str]:
    """What stands before the pronouns, and the same with a letter that it may have lost."""
    if clitics[0] == "os":  # sentaos
        return [host, f"{host}d"]
    return [host, f"{host}s"] if host.endswith("mo") else [host]  # vámonos


def _is_literary(word: str, verb: Analysis, clitics: tuple[str, ...]) -> bool:
    """Whether a word is an indicative with pronouns (*hallóse*), which only its accent shows."""
    is_marked = not word.isascii() and _LITERARY_HOST.match(verb.tag)
    return bool(is_marked) and _spelling(word, verb, clitics) == word


def _spelling(word: str, verb: Analysis, clitics: tuple[str, ...]) -> str | None:
    """How a verb with these pronouns is spelt, or None if ``word`` cannot stand for that."""
    old = _OLD_SPELLINGS.get(verb.spelling, verb.spelling)
    if word == old + "".join(clitics) and not old.isascii():
        return word  # The verb used to keep its accent: déme, hallóse.
    spelling = attached(verb.spelling, verb.tag, clitics)
    fits = without_marks(spelling) == without_marks(word) and may_stand_for(word, spelling)
    return spelling if fits else None
