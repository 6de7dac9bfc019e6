"""The markers of a list's items, such as *a)*, *2.º* and *(iii)*. They are no phrases."""

import re
from collections.abc import Sequence

from pysupp.core.records import Token

_LABEL = re.compile(r"[a-zñ]|\d{1,2}(\.\d{1,2})*|[ivx]{2,4}", re.IGNORECASE)
_WHOLE_MARKER = re.compile(r"\d{1,2}\.?[ºª°]\.?|(\d{1,2}|[a-zñ])[.)]|[•·▪◦*]")
_BEFORE_ITEM = frozenset(":;")


def list_markers(tokens: Sequence[Token]) -> frozenset[int]:
    """The positions of all the tokens that make up the markers in a sentence."""
    forms = [token.form for token in tokens]
    found = set(range(_opening_length(forms)))
    if ")" not in forms and ":" not in forms:
        return frozenset(found)
    depth, in_list = 0, bool(found)
    for at, form in enumerate(forms):
        if form == "(":
            depth += 1
        elif form == ")":
            # A bracket that closes nothing ends a marker. A pair may hold a mere reference.
            is_pair = depth > 0 and at > 2 and forms[at - 2] == "("
            opens_item = is_pair and (forms[at - 3] == ":" or (in_list and at + 2 < len(forms)))
            if at and _LABEL.fullmatch(forms[at - 1]) and (opens_item or not depth):
                found.update(range(at - 2 if is_pair else at - 1, at + 1))
                in_list = True
            depth = max(depth - 1, 0)
        elif at and forms[at - 1] in _BEFORE_ITEM and _is_marker_before_word(forms, at):
            found.add(at)
            in_list = True
    return frozenset(found)


def _opening_length(forms: Sequence[str]) -> int:
    """How many tokens the marker has with which a sentence opens."""
    if len(forms) < 3:
        return 0
    if _is_marker_before_word(forms, 0):
        return 1
    if _LABEL.fullmatch(forms[0]) and forms[1] in (".", ")", ".-"):
        return 3 if forms[2] == "-" else 2
    is_bracketed = forms[0] == "(" and _LABEL.fullmatch(forms[1]) and forms[2] == ")"
    return 3 if is_bracketed else 0


def _is_marker_before_word(forms: Sequence[str], at: int) -> bool:
    return at + 2 < len(forms) and bool(_WHOLE_MARKER.fullmatch(forms[at]))
