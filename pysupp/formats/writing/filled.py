"""One sentence a line, with what its pronouns and gaps stand for in square brackets."""

from collections import defaultdict

from pysupp import language
from pysupp.core.errors import visible
from pysupp.core.records import Link
from pysupp.model.document import Sentence

_OPENING = frozenset("¿¡([«“")
_CLOSING = frozenset([*".,;:?!)]»”…", "..."])
_UNSHOWN = ("reflexive",)  # It would only repeat the subject.


def write(sentence: Sentence) -> bytes:
    before: defaultdict[int, list[str]] = defaultdict(list)
    after: defaultdict[int, list[str]] = defaultdict(list)
    for link in sentence.links:
        if link.text and link.kind not in _UNSHOWN:
            if link.gap is None:
                after[link.token].append(_filler(link, sentence))
            else:
                before[link.gap].append(_filler(link, sentence))
    parts: list[str] = []
    is_glued, is_quoting = True, False
    for at, token in enumerate(sentence.tokens):
        form = token.form
        is_quoting ^= form == '"'
        closes = form in _CLOSING or (form == '"' and not is_quoting)
        fillers = before.pop(at, [])
        if closes and fillers:
            parts.append(f" {' '.join(fillers)}")
        words = [*(() if closes else fillers), _spaced(form), *after.get(at, ())]
        parts.append(("" if is_glued or (closes and len(words) == 1) else " ") + " ".join(words))
        is_glued = form in _OPENING or (form == '"' and is_quoting)
    parts += (f" {filler}" for fillers in before.values() for filler in fillers)
    return visible(f"{''.join(parts)}\n").encode()


def _filler(link: Link, sentence: Sentence) -> str:
    text = " ".join(map(_spaced, (link.text or "").split()))
    if link.kind == "possessive":
        owner = language.named(sentence.language or language.DEFAULT).usage.prepositions.owner
        opening = max(filter(text.startswith, owner), key=len, default="")
        text = owner.get(opening, "") + text.removeprefix(opening)
    return f"[{text}]"


def _spaced(form: str) -> str:
    """A multiword as it was written."""
    return " ".join(form.replace("_", " ").split()) or form
