"""Proposals to join capitalized words into names, and the capitals that make no name."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from pysupp.tokenizing.proposals import Proposal, Tables

LONGEST_LINK = 2
FIRST = "F"
"""Among the places of a word in names, the start of a name of several words."""

_LONGEST_TITLE = 7
_LONGEST_NAME = 10
_CLOSING_QUOTE = {'"': '"', "«": "»", "“": "”", "'": "'", "‘": "’"}
_ELIDED = re.compile(r"[a-z]['’]\w")
_BEFORE_AN_OPENING = frozenset(('"', "-", "¿", "¡", ":", "•", "*", "(", ")", ".", "#"))
_INTERJECTION = "i"
_DIALOGUE_DASHES = frozenset("—―−")
_FIGURES = ("<year>", "<number>")
_NOUN_OR_ADJECTIVE = ("n", "a", "w", "z")


class _Uses(NamedTuple):
    """How the corpus uses a word."""

    word_class: str
    """The start of its usual tag as a common word, or "" if it is none."""
    places: str
    """A letter for each place that it has had in names."""


def has_capital(form: str) -> bool:
    """Whether a word starts with a capital, maybe after an elision: *Ana*, *d'Ors*."""
    return form[0].isupper() or (not form.islower() and bool(_ELIDED.match(form)))


def titles(
    tables: Tables, forms: Sequence[str], keys: Sequence[str], capitals: Sequence[int]
) -> Iterator[Proposal]:
    """Propose a few words in quotation marks, the first with a capital, as the name of a work."""
    for start in capitals:
        closing = _CLOSING_QUOTE.get(forms[start - 1]) if start > 1 else None
        if closing and closing in forms[start + 2 : start + _LONGEST_TITLE + 1]:
            end = forms.index(closing, start)
            kinds = [tables.uses.get(word, "")[:2] for word in keys[start:end]]
            before = keys[start - 2]
            features = (
                *("t", f"t# {end - start}", f"t< {before}", f"t> {keys[end + 1]}"),
                *(f"tu {tables.uses.get(before, '')[:2]}", f"t^ {kinds[0]}"),
                *(f"t+ {kind}" for kind in kinds),
            )
            if end - start > 1 and all(form[0].isalnum() for form in forms[start:end]):
                yield Proposal(start, end, True, features)


class NameLinks:
    """Proposes to join each capitalized word to the next one, or to a number.

    *Banco Central de Chile* gives two proposals: *Banco Central*, and *Central de Chile*, whose
    link is *de*.
    """

    def __init__(
        self, tables: Tables, particles: Collection[str], class_of: Callable[[str], str]
    ) -> None:
        """``class_of`` gives the class of a word that the corpus lacks, or "" for a name."""
        self._tables, self._particles, self._class_of = tables, particles, class_of

    def proposals(
        self, forms: Sequence[str], keys: Sequence[str], capitals: Sequence[int]
    ) -> Iterator[Proposal]:
        first, chain, reached = 0, "", -1  # The name so far: its start, its links and its end.
        is_heading = 2 * len(capitals) > len(forms) and self._is_heading(forms, keys)
        for left, right in pairwise([*capitals, len(forms) + LONGEST_LINK + 1]):
            if keys[left + 1] in _FIGURES:
                right = left + 1
            if right - left > LONGEST_LINK + 1:
                continue
            link = "_".join(keys[left + 1 : right])
            if link and link not in self._tables.links and link not in self._particles:
                continue
            if left != reached:
                first, chain = left, ""
            opens = left == 0 or keys[left - 1] in _BEFORE_AN_OPENING
            features = self._features(forms, keys, (first, left, right), chain, opens)
            verdict = True if link in self._particles else None
            pair = [(forms[left], keys[left]), (forms[right], keys[right])]
            is_parted = not _DIALOGUE_DASHES.isdisjoint(forms[left + 1 : right])
            if is_parted or self._is_no_name(pair, link, opens, is_heading):
                verdict = False
            yield Proposal(left, right + 1, False, features, verdict)
            chain, reached = f"{chain}+{link}", right

    def _features(
        self,
        forms: Sequence[str],
        keys: Sequence[str],
        places: tuple[int, int, int],
        chain: str,
        opens: bool,
    ) -> Sequence[str]:
        """The features of one link, whose spelling stored weights rely on.

        ``places`` has the name's first word and the two words to be linked. ``chain`` has the
        name's earlier links. ``opens`` tells whether the left word opens a sentence or the like.
        """
        first, left, right = places
        usage, names, openers = self._tables.uses, self._tables.names, self._tables.openers
        link, end = "_".join(keys[left + 1 : right]), right + 1
        one, other, head, before = keys[left], keys[right], keys[first], keys[first - 1]
        uses, next_uses = usage.get(one, "?"), usage.get(other, "?")
        while end < min(len(forms), right + _LONGEST_NAME) and forms[end][0].isupper():
            end += 1
        after = "X" if end > right + 1 else keys[end]
        shapes = f"{forms[left].isupper():d}{forms[right].isupper():d}{one[-1] == '.':d}"
        start = max(first, left - _LONGEST_NAME)
        so_far, rest = "_".join(keys[start : left + 1]), "_".join(keys[right:end])
        kind, next_kind = names.get(so_far), names.get(rest)
        is_known = "_".join(keys[start:end]) in names
        opener, next_opener = openers.get(head), openers.get(other)
        return (
            *(f"n {link}", f"n< {link} {one}", f"n> {link} {other}", f"n= {one} {link} {other}"),
            *(f"nl {link} {uses} {opens}", f"nr {link} {next_uses}", f"no {opens} {uses[:2]}"),
            *(f"nb {link} {uses[:2]} {next_uses[:2]}", f"ns {link} {shapes}", f"na {link} {after}"),
            *(f"nc {link} {chain[-12:]}", f"nh {link} {head}", f"np {link} {before}"),
            *(f"nu {link} {usage.get(head, '?')[:2]} {first == left}", f"nk {one}"),
            *(f"ne {link} {one[-3:]} {opens}", f"nx {link} {uses[2:]} {next_uses[2:]}"),
            *(f"g {not link} {is_known}", f"g< {link} {kind} {first == left}"),
            *(f"g> {link} {next_kind}", f"g= {not link} {kind} {next_kind} {is_known}"),
            *(f"go {not link} {opener} {next_opener} {after == 'X'}", f"gh {head} {next_kind}"),
            f"gb {not link} {before} {next_opener} {after == 'X'}",
        )

    def _is_heading(self, forms: Sequence[str], keys: Sequence[str]) -> bool:
        """Whether capitals are the rule, as in *Lista de Precios*."""
        words = [key for form, key in zip(forms, keys, strict=False) if form.islower()]
        return forms[-1] != "." and all(word in self._tables.links for word in words)

    def _is_no_name(
        self, pair: Sequence[tuple[str, str]], link: str, opens: bool, is_heading: bool
    ) -> bool:
        """Whether a common word owes its capital to its place, or to shouting."""
        (_, key), (_, next_key) = pair
        shouted = [word for form, word in pair if len(form) > 2 and form.isupper()]
        if not (opens or is_heading or shouted):
            return False
        if "_".join(filter(None, (key, link, next_key))) in self._tables.names:
            return False
        left, right = self._uses_of(key), self._uses_of(next_key)
        if opens and _opens_no_name(left):
            return True
        if any(self._uses_of(word).word_class for word in shouted):
            return True
        return is_heading and _are_common_in_a_heading(left, right)

    def _uses_of(self, key: str) -> _Uses:
        if key in _FIGURES:
            return _Uses("", "")
        uses = self._tables.uses.get(key)
        if uses is None:
            return _Uses(self._class_of(key), "")
        return _Uses(uses[:2].strip(), uses[2:])


def _opens_no_name(word: _Uses) -> bool:
    """Whether the first word of a sentence is a common one, as in *Ayer Marta* or *Hola Marta*."""
    return bool(word.word_class) and (FIRST not in word.places or word.word_class == _INTERJECTION)


def _are_common_in_a_heading(left: _Uses, right: _Uses) -> bool:
    """Whether two words of a heading are better taken for common words than for a name."""
    if not right.word_class:
        return bool(left.word_class) and not left.places
    may_continue_a_name = right.places and right.word_class.startswith(_NOUN_OR_ADJECTIVE)
    return bool(left.word_class) or not may_continue_a_name
